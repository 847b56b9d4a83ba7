// The settings and words that the service wrote into the page.

const setup = JSON.parse(document.getElementById("setup").textContent);

export const { tiles, attribution, land } = setup;
export const statuses = new Map(setup.statuses);
