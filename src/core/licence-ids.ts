// The identifiers of the SPDX licence list.

import exceptions from "spdx-exceptions/index.json";
import deprecated from "spdx-license-ids/deprecated.json";
import current from "spdx-license-ids/index.json";

export const LICENCES: string[] = current;
export const OLD_LICENCES: string[] = deprecated;
export const EXCEPTIONS: string[] = exceptions;
