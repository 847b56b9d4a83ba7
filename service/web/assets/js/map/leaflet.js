// Leaflet, which the service takes from its package.

// oxlint-disable-next-line import/no-unassigned-import -- it must run before Leaflet does
import "./trust.js";

export * as L from "../../leaflet/leaflet-src.esm.js";
