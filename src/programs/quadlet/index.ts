// Podman's files, from which it makes systemd units.

import { lineEnd, trimEnd } from "../../core/bytes";
import type { Dialect } from "../../syntax/ini/dialect";
import { variantOf } from "../../syntax/ini/dialect";
import type { Program } from "../program";
import { readUnitValue, unit } from "../systemd";

const QUADLET_SECTIONS = ["Container", "Volume", "Kube", "Pod", "Image", "Build", "Artifact"];

const quadlet: Dialect = variantOf(unit, {
  owner: "Quadlet",
  // Podman trims a line before it looks for the backslash.
  syntax: { readValue: (cursor) => readUnitValue(cursor, (bytes, line) => trimEnd(bytes, line, lineEnd(bytes, line))) },
});

export const program: Program = {
  files: [
    {
      dialect: quadlet,
      // Perl has *.pod too, and Meson *.build.
      likelyNames: QUADLET_SECTIONS.flatMap((section) => {
        const kind = section.toLowerCase();
        return [`*.${kind}`, `*.${kind}.d/*.conf`, `${kind}.d/*.conf`];
      }),
      confirms: (preview) =>
        preview.hasSection(...QUADLET_SECTIONS, "Unit", "Service") && /^(?:\s|[#;].*$)*\[/my.test(preview.text),
      proves: (preview) => preview.hasSection("Container") && /^Image=/m.test(preview.text),
    },
  ],
};
