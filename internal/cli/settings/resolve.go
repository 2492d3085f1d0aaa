// Package settings fills a command's flags from the environment, a config file
// and a preset, in that order, and holds the flags that commands share.
package settings

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/pflag"
	"github.com/spf13/viper"

	"github.com/seqtile/seqtile/configs"
	"github.com/seqtile/seqtile/internal/files/textio"
)

// configVersion is that of the config format. A file without the key has version 1.
const configVersion = "1"

// A UsageError is a mistake in flags or settings, as opposed to one in the input.
type UsageError struct{ error }

func (e UsageError) Unwrap() error { return e.error }

// Usagef returns a UsageError.
func Usagef(format string, args ...any) error { return UsageError{fmt.Errorf(format, args...)} }

// Resolve gives each flag that the command line left out the value of its
// SEQTILE_ variable, config key or preset. Keys are the flags of all commands,
// so that one file can serve them all.
func Resolve(flags *pflag.FlagSet, keys []string) error {
	environment := viper.New()
	environment.SetEnvPrefix("seqtile")
	environment.SetEnvKeyReplacer(strings.NewReplacer("-", "_"))
	environment.AutomaticEnv()
	variable := func(key string) string { return "SEQTILE_" + strings.ToUpper(strings.ReplaceAll(key, "-", "_")) }
	if err := fill(flags, environment, variable); err != nil {
		return err
	}
	if path := value(flags, "config"); path != "" {
		text, err := textio.ReadSmall(path)
		if err != nil {
			return err
		}
		if err := fillFromFile(flags, path, text, keys); err != nil {
			return err
		}
	}
	if name := value(flags, "preset"); name != "" {
		text, ok := configs.Preset(name)
		if !ok {
			return Usagef("there is no preset %q", name)
		}
		return fillFromFile(flags, name+".yaml", text, keys)
	}
	return nil
}

func value(flags *pflag.FlagSet, name string) string {
	if f := flags.Lookup(name); f != nil {
		return f.Value.String()
	}
	return ""
}

func fillFromFile(flags *pflag.FlagSet, path, text string, keys []string) error {
	name := textio.Name(path)
	file, kind := viper.NewWithOptions(viper.WithDecoderRegistry(literalYAML{})), "yaml"
	if suffix := strings.ToLower(filepath.Ext(path)); suffix == ".toml" || suffix == ".json" {
		file, kind = viper.New(), suffix[1:]
	}
	file.SetConfigType(kind)
	// Text copied from a web page or a word processor brings these along.
	text = strings.NewReplacer("\u00a0", " ", "\x1a", "").Replace(text)
	// A legacy code page does no harm in a comment.
	text = strings.ToValidUTF8(text, string(utf8.RuneError))
	if err := file.ReadConfig(strings.NewReader(text)); err != nil {
		return Usagef("%s: %s", name, syntaxError(err))
	}
	if version := cmp.Or(file.GetString("version"), configVersion); version != configVersion {
		return Usagef("%s: version %q is not one that this seqtile reads (%s)", name, version, configVersion)
	}
	for _, key := range slices.Sorted(slices.Values(file.AllKeys())) {
		if dashed := strings.ReplaceAll(key, "_", "-"); dashed != key && slices.Contains(keys, dashed) {
			return Usagef("%s: unknown key %q; write %s", name, key, dashed)
		} else if key != "version" && !slices.Contains(keys, key) || key == "config" || key == "help" {
			return Usagef("%s: unknown key %q", name, key)
		}
	}
	return fill(flags, file, func(key string) string { return name + ": " + key })
}

// fill sets the flags that are still unset through their own parsers, so that all sources are checked alike.
func fill(flags *pflag.FlagSet, source *viper.Viper, place func(key string) string) (err error) {
	formatIsChosen := outputNamesFormat(flags) // by a stronger source
	flags.VisitAll(func(f *pflag.Flag) {
		if err != nil || f.Changed || f.Name == "help" || f.Name == "version" || !source.IsSet(f.Name) {
			return
		}
		if f.Name == "format" && formatIsChosen || isForOtherCommands(f, source.GetString(f.Name)) {
			return
		}
		if cause := set(f, source); cause != nil {
			err = Usagef("%s: %w", place(f.Name), cause)
		}
		f.Changed = true
	})
	return err
}

func set(f *pflag.Flag, source *viper.Viper) error {
	switch source.Get(f.Name).(type) {
	case string:
	case []any:
		items := source.GetStringSlice(f.Name)
		if _, repeatable := f.Value.(pflag.SliceValue); !repeatable {
			return setText(f, strings.Join(items, ","))
		}
		for _, item := range items {
			if err := setText(f, item); err != nil {
				return err
			}
		}
		return nil
	default:
		if f.Value.Type() == "string" {
			return errors.New("want text in quotes")
		}
	}
	return setText(f, source.GetString(f.Name))
}

func setText(f *pflag.Flag, text string) error {
	if strings.Contains(text, string(utf8.RuneError)) {
		return fmt.Errorf("%q is in an unknown encoding; save the file as UTF-8", text)
	}
	if text = textio.ExpandHome(strings.TrimSpace(text)); f.Value.Type() == "bool" {
		text = cmp.Or(map[string]string{"yes": "true", "on": "true", "no": "false", "off": "false"}[strings.ToLower(text)], text)
	}
	switch err := f.Value.Set(text); {
	case err == nil:
		return nil
	case f.Value.Type() == "bool":
		return fmt.Errorf("invalid value %q: want true or false", text)
	default:
		return fmt.Errorf("invalid value %q: %w", text, err)
	}
}

// syntaxError words a parser's complaint for the person who wrote the file.
func syntaxError(err error) string {
	if parsing, ok := errors.AsType[viper.ConfigParseError](err); ok {
		err = parsing.Unwrap()
	}
	if _, notAnObject := errors.AsType[*json.UnmarshalTypeError](err); notAnObject {
		return `want keys and their values, as in {"min-length": 30}`
	}
	return strings.NewReplacer("yaml: ", "", "unmarshal errors: ", "", "toml: ", "").Replace(strings.Join(strings.Fields(err.Error()), " "))
}
