import { SpecialKeys } from "../../keys/file-keys";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import type { Program } from "../program";
import { readOpenssl, readSwallowedLines, spellOpenssl } from "./values";

const NAME = /^[\w!.%&*+,/;?@^~|$\\-]+(?:::[\w!.%&*+,/;?@^~|$\\-]+)?$/;
const OWN_KEY =
  /^[ \t]*(?:distinguished_name|(?:req|x509)_extensions|default_(?:ca|md)|openssl_conf|basicConstraints|subjectAltName|(?:extendedK|k)eyUsage)[ \t]*=/m;

const LISTS = new SpecialKeys(
  `subjectAltName keyUsage extendedKeyUsage basicConstraints crlDistributionPoints = <any> split:comma`,
);

const openssl: Dialect = extend(BASIC, {
  name: "openssl",
  title: "OpenSSL's config",
  owner: "OpenSSL",
  summary: "OpenSSL's settings, requests and authorities",
  extension: ".cnf",
  keepsSpacing: true,
  syntax: {
    commentMarks: "#",
    inlineMarks: "#",
    readAfterComment: readSwallowedLines,
    directive: /^\.(?:include|pragma)(?:\s|=)/,
    headers: { closer: "first", after: "ignored", trims: true },
    keys: {
      problem: (name) =>
        NAME.test(name) ? undefined : "OpenSSL allows no spaces, brackets, quotes or single colons in a key",
    },
    readValue: readOpenssl,
  },
  meaning: {
    defaultSection: "default",
    keys: LISTS,
    sharesNames: true,
    // A variable must be set above its use, and the parts of a certificate come in the order of their keys.
    isOrdered: () => true,
    mergeCaveat: { text: "a variable has a value only below its key", when: /\$/ },
  },
  style: {
    dottedKeys: true,
    spellHeader: ([name]) =>
      name.split(" ").every((word) => NAME.test(word)) && !/[$:\\]/.test(name) ? [` ${name} `] : [],
    spellString: spellOpenssl,
    // A space keeps the backslash at the end of a comment from taking the next line.
    finish: (output) => Buffer.from(output.toString().replace(/(?<!\\)\\\n/g, "\\ \n")),
  },
});

export const program: Program = {
  files: [
    {
      dialect: openssl,
      checkedNames: ["openssl.cnf"],
      likelyNames: ["openssl*.cnf", "*openssl.cnf", "openssl.conf", "openssl.cfg"],
      namesInShort: ["openssl.cnf", "files with [ req ] or [ ca ]"],
      confirms: ({ text }) => OWN_KEY.test(text),
      proves: (preview) =>
        (preview.hasSection("req", "ca", "alt_names", "openssl_init") || preview.hasSectionStarting("v3_")) &&
        OWN_KEY.test(preview.text),
      // A file of extensions alone has no telling section.
      signature: OWN_KEY,
    },
  ],
};
