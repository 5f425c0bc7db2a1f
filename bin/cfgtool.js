#!/usr/bin/env node
require("../dist/cfgtool.js");
