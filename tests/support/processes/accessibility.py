"""What stands in the way of a planner who has no mouse, a screen reader or weak eyes."""

from axe_playwright_python.base import AXE_SCRIPT

_AXE = """async (options) => {
  const { violations } = await axe.run({ resultTypes: ["violations"], ...options });
  return violations.flatMap(({ id, nodes }) =>
    nodes.slice(0, 3).map((node) => `${id}: ${node.html.slice(0, 150)} ${node.failureSummary}`));
}"""
_COLOUR_RULES = {"runOnly": ["color-contrast", "link-in-text-block"]}

# Notes where the focus goes from now on, and gives the number of controls that it should reach.
_FOLLOW_FOCUS = """() => {
  const scope = document.querySelector(":modal") ?? document;
  const operable = "a[href], button, input, select, summary, [role=slider], [role=application]";
  const controls = [...scope.querySelectorAll(`${operable}, [tabindex="0"]`)]
    .filter((each) => each.checkVisibility() && !each.disabled);
  // Arrows move among the radio buttons of a group.
  const stop = (control) => (control.type === "radio" ? control.name : control);
  const [reached, faults] = [new Set(), new Set()];
  const told = (fault, element) => `${fault}: ${element.outerHTML.slice(0, 150)}`;
  const isRinged = (element) => {
    const { outlineStyle, outlineWidth } = getComputedStyle(element);
    return outlineStyle !== "none" && parseFloat(outlineWidth) > 0;
  };
  const note = () => {
    const focused = document.activeElement;
    if (focused === document.body) return;
    reached.add(stop(focused));
    const around = [focused, focused.nextElementSibling, focused.parentElement].filter(Boolean);
    if (!around.some(isRinged)) faults.add(told("The focus does not show", focused));
  };
  addEventListener("keyup", note, true);
  window.endWalk = () => {
    removeEventListener("keyup", note, true);
    const missed = controls.filter((each) => each.isConnected && !reached.has(stop(each)));
    return [...faults, ...missed.map((each) => told("Tab does not reach", each))];
  };
  return new Set(controls.map(stop)).size + scope.querySelectorAll(".scroll").length;
}"""
_SPARE_STOPS = 3  # the browser has some of its own


def obstacles(page):
    """Of the view as it stands: by keyboard, and by axe in both themes and on a phone."""
    page.evaluate(f"() => {{ if (!window.axe) {{ {AXE_SCRIPT} }} }}")
    wide = page.viewport_size
    found = page.evaluate(_AXE, {})
    page.emulate_media(color_scheme="dark")
    found += [f"Dark: {each}" for each in page.evaluate(_AXE, _COLOUR_RULES)]
    page.set_viewport_size({"width": 360, "height": 740})
    found += [f"Dark, on a phone: {each}" for each in page.evaluate(_AXE, {})]
    page.set_viewport_size(wide)
    page.emulate_media(color_scheme="light")
    return found + keyboard_obstacles(page)


def keyboard_obstacles(page):
    """Tab goes once round the view. A trap shows as the controls that it never reaches."""
    for _ in range(page.evaluate(_FOLLOW_FOCUS) + _SPARE_STOPS):
        page.keyboard.press("Tab")
    return page.evaluate("() => endWalk()")
