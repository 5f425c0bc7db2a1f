import { type Dialect, extend } from "../dialect";
import { configparser } from "./python";

const PROFILE_KEY =
  /^(?:region(?=[ \t]*=[ \t]*[a-z]{2}-[a-z-]+-\d)|role_arn|sso_\w+|credential_process|aws_access_key_id)[ \t]*=/m;

export const aws: Dialect = extend(configparser, {
  name: "aws",
  title: "an AWS config file",
  owner: "the AWS CLI",
  summary: "AWS profiles and credentials",
  extension: ".ini",
  keepsSpacing: true,
  checkedNames: [".aws/config", ".aws/credentials"],
  likelyNames: ["aws/config", "aws/credentials"],
  confirms: ({ text }) => PROFILE_KEY.test(text),
  proves: (glance) => glance.hasSectionStarting("profile ", "sso-session ") && PROFILE_KEY.test(glance.text),
  signature: /^\[default\]\s+aws_access_key_id[ \t]*=/m,
  syntax: { blocks: true },
  // Lines below a key are a block, never a list, and `default.s3.key` names a key in one.
  style: { spellList: undefined, dottedSections: false },
});
