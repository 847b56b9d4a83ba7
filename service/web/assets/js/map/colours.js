// A canvas knows nothing of the stylesheet.

/** A function from `var(--name)` to its value in the present theme. */
export function themeColours() {
  const [style, known] = [getComputedStyle(document.documentElement), new Map()];
  return (colour) => {
    if (!known.has(colour)) known.set(colour, style.getPropertyValue(colour.slice(4, -1)));
    return known.get(colour);
  };
}
