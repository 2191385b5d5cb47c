package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// flagsFirst reorders a command line to "COMMAND flags -- operands", because
// the flag package stops at the first operand and takes later flags for operands.
func flagsFirst(app *cli.App, args []string) []string {
	at := slices.IndexFunc(args, func(arg string) bool { return app.Command(arg) != nil })
	if at < 0 || at > 0 && !isFlag(args[0]) {
		return args
	}
	command := app.Command(args[at])
	rest := slices.Delete(slices.Clone(args), at, at+1)
	flags, operands := []string{args[at]}, []string{"--"}
	for i := 0; i < len(rest); i++ {
		switch arg := rest[i]; {
		case arg == "--":
			return slices.Concat(flags, operands, rest[i+1:])
		case arg == "--help" || arg == "-h":
			return []string{args[at], arg}
		case !isFlag(arg):
			operands = append(operands, arg)
		case !takesValue(command, arg):
			flags = append(flags, arg)
		case i+1 == len(rest):
			return append(flags, arg) // so that the missing value is what gets reported
		default:
			flags = append(flags, arg, rest[i+1])
			i++
		}
	}
	return append(flags, operands...)
}

func isFlag(arg string) bool { return len(arg) > 1 && arg[0] == '-' }

func takesValue(command *cli.Command, arg string) bool {
	for _, flag := range command.Flags {
		if documented, ok := flag.(cli.DocGenerationFlag); ok && slices.Contains(flag.Names(), strings.TrimLeft(arg, "-")) {
			return documented.TakesValue()
		}
	}
	return false
}
