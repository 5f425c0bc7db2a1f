import { readOpenssl, spellOpenssl } from "../codecs/openssl";
import { BASIC, type Dialect, extend } from "../dialect";

const NAME = /^[\w!.%&*+,/;?@^~|$\\-]+(?:::[\w!.%&*+,/;?@^~|$\\-]+)?$/;
const OWN_KEY =
  /^[ \t]*(?:distinguished_name|(?:req|x509)_extensions|default_(?:ca|md)|openssl_conf|basicConstraints|subjectAltName|(?:extendedK|k)eyUsage)[ \t]*=/m;

export const openssl: Dialect = extend(BASIC, {
  name: "openssl",
  title: "OpenSSL's config",
  owner: "OpenSSL",
  summary: "OpenSSL's settings, requests and authorities",
  extension: ".cnf",
  keepsSpacing: true,
  checkedNames: ["openssl.cnf"],
  likelyNames: ["openssl*.cnf", "*openssl.cnf", "openssl.conf", "openssl.cfg"],
  namesInShort: ["openssl.cnf", "files with [ req ] or [ ca ]"],
  confirms: ({ text }) => OWN_KEY.test(text),
  proves: (glance) =>
    (glance.hasSection("req", "ca", "alt_names", "openssl_init") || glance.hasSectionStarting("v3_")) &&
    OWN_KEY.test(glance.text),
  // A file of extensions alone has no telling section.
  signature: OWN_KEY,
  syntax: {
    commentMarks: "#",
    inlineMarks: "#",
    continuesComments: true,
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
    textLists: [[/^(?:subjectAltName|(?:extendedK|k)eyUsage|basicConstraints|crlDistributionPoints)$/, "comma"]],
    sharesNames: true,
    // A variable must be set above its use, and the parts of a certificate come in the order of their keys.
    orderedKeys: /^/,
    mergeCaveat: { text: "a variable has a value only below its key", when: /\$/ },
  },
  style: {
    dottedKeys: true,
    spellHeader: ([name]) =>
      name.split(" ").every((word) => NAME.test(word)) && !/[$:\\]/.test(name) ? [` ${name} `] : [],
    spellString: spellOpenssl,
  },
});
