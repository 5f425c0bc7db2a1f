// The validators for each draft share most of their code, so they are bundled together.

export { _, Ajv, MissingRefError } from "ajv";
export { Ajv2019 } from "ajv/dist/2019";
export { Ajv2020 } from "ajv/dist/2020";
export { _Code as RawCode } from "ajv/dist/compile/codegen/code";
export { getSchemaTypes } from "ajv/dist/compile/validate/dataType";
export { default as Ajv04 } from "ajv-draft-04";
export { default as addFormats } from "ajv-formats";
