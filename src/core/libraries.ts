// Libraries that most runs never need. The build puts each in a file of its own, so start-up doesn't pay for it.

export const loadIconv = (): typeof import("iconv-lite") => require("iconv-lite");
export const loadPicomatch = (): typeof import("picomatch") => require("picomatch");
export const loadIgnore = (): typeof import("ignore") => require("ignore");
export const loadDiff = (): typeof import("diff") => require("diff");
export const loadWidths = (): typeof import("get-east-asian-width") => require("get-east-asian-width");
export const loadKleur = (): typeof import("kleur") => require("kleur");
export const loadLevenshtein = (): typeof import("fastest-levenshtein") => require("fastest-levenshtein");
export const loadFormats = (): typeof import("ajv-formats/dist/formats") => require("ajv-formats/dist/formats");
export const loadMetaSchemas = (): typeof import("./meta-schemas") => require("./meta-schemas");
export const loadCommander = (): typeof import("commander") => require("commander");

export const loadLicenceIds = (): typeof import("./licence-ids") => require("./licence-ids");

export const loadProxies = (): typeof import("./proxies") => require("./proxies");
