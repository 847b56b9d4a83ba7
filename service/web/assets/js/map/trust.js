// On loading, Leaflet tests a feature by parsing "<svg/>", and fails if the page's policy refuses.
// Here it gets nothing to parse instead. Every other string is still refused, so the parts of
// Leaflet that write markup cannot be used: controls, tooltips, popups and icons.

window.trustedTypes?.createPolicy("default", {
  createHTML: (markup) => (markup === "<svg/>" ? "" : null),
});
