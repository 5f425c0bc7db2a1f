// To refresh: the table of keys in the Desktop Entry Specification, and the categories in the Desktop Menu Specification.

import type { Node } from "../../core/document";
import { isScalar, type Table } from "../../core/document";
import { openQuote, unknownPercent } from "../../keys/command-lines";
import { partsOf, sectionCheck } from "../../keys/relations";
import type { KeyTable, Mismatch, Problem } from "../../keys/table";
import { misspeltWord } from "../../keys/typos";

const CATEGORIES = `AudioVideo Audio Video Development Education Game Graphics HealthFitness Network Office Science
Settings System Utility 2DGraphics 3DGraphics Accessibility ActionGame Adult AdventureGame Amusement Applet Application
ArcadeGame Archiving Art ArtificialIntelligence Astronomy AudioVideoEditing Biology BlocksGame BoardGame Building
Calculator Calendar CardGame Chart Chat Chemistry Clock Compression ComputerScience ConsoleOnly Construction
ContactManagement Core COSMIC DataVisualization Database DDE Debugger DesktopSettings Dialup Dictionary DiscBurning
Documentation Economy Electricity Electronics Email Emulator Engineering Feed FileManager FileTools FileTransfer
Filesystem Finance FlowChart Geography Geology Geoscience GNOME GTK GUIDesigner HamRadio HardwareSettings History
Humanities IDE IRCClient ImageProcessing InstantMessaging Java KDE KidsGame Languages Literature LogicGame LXQt Maps Math
MedicalSoftware Midi Mixer Monitor Motif Music News NumericalAnalysis OCR P2P PDA PackageManager ParallelComputing
Photography Physics Player Presentation Printing Profiling ProjectManagement Publishing Qt RasterGraphics Recorder
RemoteAccess RevisionControl Robotics RolePlaying Scanning Screensaver Security Sequencer Shell Shooter Simulation
Spirituality Sports SportsGame Spreadsheet StrategyGame TV Telephony TelephonyTools TerminalEmulator TextEditor
TextTools Translation TrayIcon Tuner VectorGraphics VideoConference Viewer WebBrowser WebDevelopment WordProcessor XFCE`;

// KDE's own types need nothing, and a folder's entry may only give it an icon.
const NEEDS = new Map([
  ["Application", ["Name"]],
  ["Link", ["Name", "URL"]],
]);

function checkCategory(text: string): Problem | undefined {
  return text.startsWith("X-") ? undefined : misspeltWord(text, CATEGORIES, "menus have no category");
}

function lacks({ entries }: Table): string[] {
  const textOf = (name: string): string | undefined => {
    const node = entries.get(name);
    return node && isScalar(node) ? node.text : undefined;
  };
  // Such an entry only hides another of the same name.
  if (textOf("Hidden") === "true") return [];
  const type = textOf("Type");
  const needed = type === undefined ? ["Type", "Name"] : (NEEDS.get(type) ?? []);
  return needed.filter((name) => !entries.has(name) && !entries.has(`_${name}`) && !entries.has(`${name}[$e]`));
}

function unknownActions({ entries }: Table, root: Table): Mismatch[] {
  const actions = entries.get("Actions");
  const check = sectionCheck(root, [...root.entries.keys()], { prefix: "Desktop Action ", noun: "group" });
  return partsOf(actions, "semicolon").flatMap((part) => check(actions as Node, part));
}

export const desktopKeys = (): KeyTable => ({
  program: "the desktop",
  follows: "1.5",
  booleans: [/^(?:true|1)\s*$/, /^(?:false|0)\s*$/],
  split: "semicolon",
  suffix: /\[.*\]$/,
  // A template marks the keys to translate with `_`.
  fold: (name) => (name[0] === "_" ? name.slice(1) : name),
  kinds: {
    category: { expects: "a category", test: checkCategory, usual: CATEGORIES.split(/\s/) },
    command: {
      expects: "a command",
      knowsVariables: true,
      test: (text) => openQuote(text) ?? unknownPercent(text, /[^%fFuUickdDnNvm]/, "field code"),
    },
    specification: {
      expects: "the version of the Desktop Entry specification, such as 1.5, and not that of the program",
      test: /^(?:1\.\d|0\.9\.[3-8])$/,
    },
    // KDE and display managers have types of their own.
    "other-type": { expects: "a desktop's own type", test: /^(?:Service(?:Type)?|FSDevice|MimeType|XSession|X-.*)$/ },
  },
  groups: {
    launcher: { isShared: true, keys: "...any\nDesktop+Entry = {whole-entry}" },
    any: {
      isShared: true,
      keys: `
        Desktop+Entry = {entry} # What the launcher shows and runs
        Desktop+Action+* = {action}
        X-* = <any>`,
    },
    "whole-entry": { lacks, relations: unknownActions, keys: "...entry" },
    entry: {
      place: "under [Desktop Entry]",
      keys: `
        Type = Application|Link|Directory|<other-type> # What the entry is: usually Application
        Name = <text> # The name that menus show
        GenericName = <text> # The kind of program, such as Web Browser
        Comment = <text> # The tooltip
        Icon = <text> # An icon's name in the theme, or its absolute path
        Exec = <command> # The command, with %f or %U for what is opened
        TryExec = <text> # A program without which the entry is hidden
        Path = <text> # The folder to run the command in
        Terminal = <bool> # Run the command in a terminal
        NoDisplay = <bool> # Keep the entry out of menus
        Hidden = <bool> # Treat the entry as deleted
        StartupNotify = <bool> # The program says when it has started
        StartupWMClass = <text> # The class by which its windows are recognized
        Categories = [<category>] # The menus that it belongs in
        MimeType = [<text>] # The media types that it opens
        Keywords = [<text>] # Further words to find it by
        Actions = [<text>] # The names of its [Desktop Action] groups
        URL = <text> # Where a Link leads
        Implements NotShowIn OnlyShowIn = [<text>]
        DBusActivatable PrefersNonDefaultGPU SingleMainWindow = <bool>
        Version = <specification> # The version of the specification, not of the program
        AutostartCondition BinaryPattern DefaultApp DesktopNames Dev DocPath Encoding Extensions FSType FilePattern
        InitialPreference MapNotify MiniIcon MountPoint Patterns Protocols ReadOnly ServiceTypes SortOrder
        SwallowExec SwallowTitle TerminalOptions UnmountIcon = <any> old
        X-* = <any>`,
    },
    action: `
      Name = <text> # The label of the action
      Icon = <text>
      Exec = <command> # The action's command
      NotShowIn OnlyShowIn = [<text>] old
      X-* = <any>`,
  },
});
