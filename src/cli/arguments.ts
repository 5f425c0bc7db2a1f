import type { Command, Option } from "commander";
import { printable } from "../core/characters";
import { loadCommander } from "../core/libraries";
import { VERSION } from "../core/version";
import { isTerminal, print, Stream } from "../system/streams";
import type { Setting } from "../workspace/settings";
import { BadValue, rulesIgnoring } from "../workspace/settings";
import { type CommandSpec, flagGroups, spellExample } from "./command";
import { readPlainArguments } from "./plain-arguments";
import type { CommonFlags } from "./run";

export interface Invocation {
  command: CommandSpec;
  flags: CommonFlags;
  operands: string[];
}

const EXAMPLES = [
  "check .",
  "format --write app.toml",
  "convert settings.ini -o settings.toml",
  "set app.toml server.port 8080",
];
const EXIT_CODES = `Exit codes:
  0  done
  1  the answer is no: errors, loss, a difference
  2  the tool could not do its job`;

const listExamples = (examples: string[]): string =>
  `\nExamples:\n${examples.map((example) => `  ${spellExample(example)}`).join("\n")}`;

/** What the arguments ask for. Help, the version and usage errors are printed, and thrown as commander's errors. */
export function parseArguments(commands: CommandSpec[], args: string[]): Invocation | undefined {
  const [name, ...words] = args;
  const command = commands.find((spec) => spec.name === name || spec.aliases?.includes(name));
  const plain = command && readPlainArguments(command, words);
  const invocation: Invocation | undefined = plain ? { command, ...plain } : parseFully(commands, args);
  if (invocation?.flags.ignore) invocation.flags.rules = rulesIgnoring(invocation.flags.ignore);
  return invocation;
}

export function parseFully(commands: CommandSpec[], args: string[]): Invocation | undefined {
  let invocation: Invocation | undefined;
  const program = new (loadCommander().Command)("cfgtool")
    .description("Check, normalize and convert TOML and INI config files.")
    .version(VERSION, "-V, --version", "print the version")
    .helpOption("-h, --help", "print help")
    .helpCommand("help [command]", "print a command's help")
    .addHelpText("after", `${listExamples(EXAMPLES)}\n\n${EXIT_CODES}`)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => print(Stream.Out, text),
      writeErr: (text) => print(Stream.Error, text),
      outputError: (text, write) => write(text.split("\n").map(printable).join("\n")),
      getOutHelpWidth: () => (isTerminal(Stream.Out) ? process.stdout.columns : 100),
      getOutHasColors: () => false,
      getErrHasColors: () => false,
    })
    .configureHelp({
      subcommandTerm: (command) => `${command.name()} ${command.usage().replace("[options]", "").trim()}`,
    });

  for (const spec of commands) {
    const command = program
      .command(spec.name)
      .aliases(spec.aliases ?? [])
      .description(spec.summary);
    const dashHint = spec.operands.some(({ usage }) => usage === "<value>")
      ? `; a value that starts with a dash needs -- before it, as in \`cfgtool ${spec.name} FILE KEY -- -value\``
      : "";
    command
      .showHelpAfterError(`(\`cfgtool ${spec.name} --help\` lists its options${dashHint})`)
      .addHelpText("after", listExamples(spec.examples));
    for (const { usage, help } of spec.operands) command.argument(usage, help);
    // Hundreds of options for commands that are not being run would show in the start-up time.
    if ([spec.name, ...(spec.aliases ?? [])].some((name) => args.includes(name))) addFlags(command, spec);
    command.action(() => {
      invocation = { command: spec, flags: givenFlags(command), operands: command.args };
    });
  }
  program.parse(args, { from: "user" });
  return invocation;
}

function addFlags(command: Command, spec: CommandSpec): void {
  for (const [heading, flags] of flagGroups(spec))
    for (const flag of flags) command.addOption(toOption(flag).helpGroup(`${heading}:`));
}

function toOption({ name, short, argument, help, parse, repeats, conflicts }: Setting): Option {
  const { Option, InvalidArgumentError } = loadCommander();
  const option = new Option(
    `${short ? `-${short}, ` : ""}--${name}${argument ? ` <${argument}>` : ""}`,
    help,
  ).conflicts(conflicts ?? []);
  if (!argument) return option;
  return option.argParser((text, previous: unknown) => {
    try {
      const value = parse ? parse(text) : text;
      return repeats ? [previous ?? [], value].flat() : value;
    } catch (problem) {
      throw problem instanceof BadValue ? new InvalidArgumentError(`It ${problem.message}`) : problem;
    }
  });
}

/** Only flags that were typed may override the project config. */
function givenFlags(command: Command): CommonFlags {
  return Object.fromEntries(
    Object.entries(command.opts()).filter(([name]) => command.getOptionValueSource(name) === "cli"),
  );
}
