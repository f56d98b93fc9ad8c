package main

import "runtime/debug"

// version is set by the linker for a release archive.
var version string

// describeVersion falls back on what the Go tool recorded of the source.
func describeVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
