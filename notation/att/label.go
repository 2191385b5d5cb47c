package att

import (
	"strings"
	"unicode/utf8"

	"nerode/internal/text"
)

// writtenEpsilon is the spelling that foma reads. OpenFst takes any from its symbol table.
const writtenEpsilon = "@0@"

func isEpsilon(label string) bool {
	return label == writtenEpsilon || label == "<eps>" || label == "@_EPSILON_SYMBOL_@"
}

// whyNoSymbol says why a label, other than ε, cannot stand for itself. It
// returns an empty reason if it can.
func whyNoSymbol(label string) (reason, hint string) {
	switch {
	case label == "":
		return "is empty", ""
	case !utf8.ValidString(label):
		return "is not UTF-8", "save the file as UTF-8"
	case strings.ContainsAny(label, "\t\n\r\x00"):
		return "holds a tab, a line break or a null character", "end each line with a line feed"
	case label == "@_IDENTITY_SYMBOL_@" || label == "@_UNKNOWN_SYMBOL_@":
		// It means any symbol outside foma's own alphabet, which the text leaves out.
		return "is foma's wildcard, and the text does not say which symbols it stands for",
			"in foma, intersect with the alphabet before writing, as in: regex ~[a] & [a|b]*;"
	case label == "@_SPACE_@" || label == "@_TAB_@" || label == "@_COLON_@":
		return "is an escape to HFST but a plain symbol to foma", "write the character itself, or use another symbol"
	case isFlagDiacritic(label):
		return "is a flag diacritic, which reads no symbol and may block a path", "in foma, run: eliminate flags"
	}
	return "", ""
}

// isFlagDiacritic recognises labels such as @U.CASE.NOM@.
func isFlagDiacritic(label string) bool {
	return len(label) >= len("@D.x@") && label[0] == '@' && strings.IndexByte("PNRDCUE", label[1]) >= 0 &&
		label[2] == '.' && label[len(label)-1] == '@'
}

// canonical returns the form in which labels are compared, which is "" for ε.
func canonical(label []byte, zeroIsEpsilon bool) string {
	if isEpsilon(string(label)) || zeroIsEpsilon && string(label) == "0" {
		return ""
	}
	return text.NFC(string(label))
}
