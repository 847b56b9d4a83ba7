// The settings, words and colours that the service wrote into the page.

const setup = JSON.parse(document.getElementById("setup").textContent);

export const { tiles, attribution, palette } = setup;
export const kinds = new Map(setup.kinds);
export const methods = new Map(setup.methods);
export const costParts = new Map(setup.costParts);

// These sets of codes are open, so an unknown code is shown in its own words.
const wordsFor = (pairs) => {
  const known = new Map(pairs);
  return (code) => known.get(code) ?? code.replaceAll("_", " ");
};
export const reasonWords = wordsFor(setup.reasons);
export const stopWords = wordsFor(setup.stopReasons);
