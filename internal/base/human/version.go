package human

import "runtime/debug"

// Version returns the module's version as the Go tool stamped it, or "devel".
func Version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}

// FullVersion returns the version with its commit. A module that was fetched by its
// tag does not know its commit, and gives its checksum instead.
func FullVersion() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return Version()
	}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" {
			return Version() + " (commit " + setting.Value + ")"
		}
	}
	if info.Main.Sum != "" {
		return Version() + " (module " + info.Main.Sum + ")"
	}
	return Version() + " (commit unknown)"
}
