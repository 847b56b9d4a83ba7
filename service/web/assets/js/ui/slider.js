// The keys of a chart that is a slider to the keyboard.

const KEY_STEPS = new Map([
  ["ArrowLeft", -1],
  ["ArrowDown", -1],
  ["ArrowRight", 1],
  ["ArrowUp", 1],
  ["PageDown", -10],
  ["PageUp", 10],
  ["Home", -Infinity],
  ["End", Infinity],
]);

export function slideWithKeys(element, move) {
  element.addEventListener("keydown", (event) => {
    if (!KEY_STEPS.has(event.key) || event.altKey || event.metaKey) return;
    event.preventDefault();
    move(KEY_STEPS.get(event.key));
  });
}
