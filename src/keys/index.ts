// What other features may ask of the key tables.

export { checkKeys } from "./check";
export { describeType } from "./check-value";
export { FileKeys, keysFor } from "./file-keys";
export { isSingleKey, type KeyEntry, type KeyGroup, type ValueType } from "./group";
export { type ListSplit, splitList } from "./lists";
export { type PlainValue, readBoolean, readValue } from "./read-value";
export { keepText, kindAt, markText } from "./typing";
