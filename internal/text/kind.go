package text

import "bytes"

// BinaryKind names the things that are handed in by mistake for text, or returns "".
func BinaryKind(data []byte) string {
	at := func(offset int, signature string) bool {
		return len(data) >= offset && bytes.HasPrefix(data[offset:], []byte(signature))
	}
	switch {
	case bytes.HasPrefix(bytes.TrimLeft(data, "\uFEFF\r\n "), []byte("%PDF-")):
		return "a PDF file"
	case at(0, "%!PS"):
		return "a PostScript file"
	case at(0, "version https://git-lfs"):
		return "a Git LFS pointer to a file"
	case at(0, `{\rtf`):
		return "an RTF (rich text) file"
	case at(0, "\xD0\xCF\x11\xE0"):
		return "a Word or other Office file"
	case at(0, "PK\x03\x04"):
		return zipKind(data)
	case at(0, "\x89PNG"):
		return "a PNG image"
	case at(0, "\xFF\xD8\xFF"):
		return "a JPEG image"
	case at(0, "GIF87a"), at(0, "GIF89a"):
		return "a GIF image"
	case at(0, "RIFF") && at(8, "WEBP"):
		return "a WebP image"
	case at(4, "ftyphei"), at(4, "ftypmif1"):
		return "a HEIC image"
	case at(0, "II*\x00"), at(0, "MM\x00*"):
		return "a TIFF image"
	case at(0, "BM") && at(6, "\x00\x00\x00\x00"):
		return "a BMP image"
	case at(0, "\x1F\x8B"):
		return "a gzip archive"
	case at(0, "Rar!\x1A"):
		return "a RAR archive"
	case at(0, "7z\xBC\xAF"):
		return "a 7-Zip archive"
	}
	return ""
}

// zipKind tells documents from plain archives by their entries' names, which a
// zip stores uncompressed.
func zipKind(data []byte) string {
	switch {
	case bytes.Contains(data, []byte("word/document.xml")):
		return "a Word file"
	case bytes.Contains(data, []byte("xl/workbook.xml")):
		return "an Excel file"
	case bytes.Contains(data, []byte("vnd.oasis.opendocument")):
		return "an OpenDocument file"
	}
	return "a zip archive"
}
