// Completion scripts, made from the command definitions.

import type { Setting } from "../workspace/settings";
import { type CommandSpec, flagGroups } from "./command";

const HELP: Setting = { name: "help", short: "h", help: "print help" };

const namesOf = ({ name, aliases = [] }: CommandSpec): string[] => [name, ...aliases];
const flagsOf = (command: CommandSpec): Setting[] => [...flagGroups(command).flatMap(([, flags]) => flags), HELP];
const spellingsOf = ({ name, short }: Setting): string[] => [`--${name}`, ...(short ? [`-${short}`] : [])];
const takesPath = ({ argument }: Setting): boolean => argument === "file" || argument === "dir";
const operandChoices = ({ operands }: CommandSpec): string[] | undefined =>
  operands.length === 0 ? [] : operands[0].choices;
const quote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

function bash(commands: CommandSpec[]): string {
  const cases = commands.map((command) => {
    const flags = flagsOf(command);
    const values = flags
      .filter(({ argument }) => argument)
      .map(
        (flag) =>
          `        ${spellingsOf(flag).join("|")}) ${takesPath(flag) ? "return" : `words=${quote(flag.choices?.join(" ") ?? "")}`} ;;`,
      );
    const operands = operandChoices(command);
    return [
      `    ${namesOf(command).join("|")})`,
      '      case "$previous" in',
      ...values,
      `        *) if [[ $current == -* ]]; then words=${quote(flags.flatMap(spellingsOf).join(" "))}; else ${operands ? `words=${quote(operands.join(" "))}` : "return"}; fi ;;`,
      "      esac ;;",
    ].join("\n");
  });
  return `_cfgtool() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} words
  COMPREPLY=()
  # Bash splits --flag=value into three words.
  if [[ $current == = ]]; then current=; elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD-2]}; fi
  if ((COMP_CWORD == 1)) || [[ \${COMP_WORDS[1]} == help ]]; then
    words=${quote([...commands.flatMap(namesOf), "help", "--help", "--version"].join(" "))}
  else case \${COMP_WORDS[1]} in
${cases.join("\n")}
  esac; fi
  compopt +o default 2>/dev/null
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _cfgtool cfgtool
`;
}

function zsh(commands: CommandSpec[]): string {
  const action = (choices: string[] | undefined, isPath: boolean): string =>
    choices ? `(${choices.join(" ")})` : isPath ? "_files" : " ";
  const cases = commands.map((command) => {
    const specs = flagsOf(command).flatMap((flag) =>
      spellingsOf(flag).map((spelling) => {
        const value = flag.argument ? `:${flag.argument}:${action(flag.choices, takesPath(flag))}` : "";
        return `${flag.repeats ? "*" : ""}${spelling}${flag.argument && spelling.length > 2 ? "=" : ""}[${flag.help.replace(/[[\]:]/g, "\\$&")}]${value}`;
      }),
    );
    const all = [...specs, `*:operand:${action(operandChoices(command), true)}`];
    return `    ${namesOf(command).join("|")}) _arguments \\\n${all.map((spec) => `      ${quote(spec)}`).join(" \\\n")} ;;`;
  });
  return `#compdef cfgtool
_cfgtool() {
  if ((CURRENT == 2)); then
    local -a commands=(${commands.flatMap((command) => namesOf(command).map((name) => quote(`${name}:${command.summary}`))).join(" ")})
    _describe command commands
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
${cases.join("\n")}
  esac
}
if [[ $funcstack[1] == _cfgtool ]]; then _cfgtool "$@"; else compdef _cfgtool cfgtool; fi
`;
}

function fish(commands: CommandSpec[]): string {
  const lines = commands.flatMap((command) => {
    const within = `complete -c cfgtool -n ${quote(`__fish_seen_subcommand_from ${namesOf(command).join(" ")}`)}`;
    const operands = operandChoices(command);
    return [
      `complete -c cfgtool -n __fish_use_subcommand -f -a ${quote(namesOf(command).join(" "))} -d ${quote(command.summary)}`,
      ...(operands ? [`${within} -f -a ${quote(operands.join(" "))}`] : []),
      ...flagsOf(command).map((flag) => {
        const value = !flag.argument ? "" : takesPath(flag) ? " -r" : ` -x -a ${quote(flag.choices?.join(" ") ?? "")}`;
        return `${within} -l ${flag.name}${flag.short ? ` -s ${flag.short}` : ""}${value} -d ${quote(flag.help)}`;
      }),
    ];
  });
  return `${lines.join("\n")}\n`;
}

export const SHELLS: Record<string, (commands: CommandSpec[]) => string> = { bash, zsh, fish };
