package settings

import (
	"github.com/spf13/viper"
	"go.yaml.in/yaml/v3"
)

// literalYAML decodes each value as it was typed. YAML's own types would turn
// the length 020 into 16 and the path 1.10 into 1.1.
type literalYAML struct{}

func (d literalYAML) Decoder(string) (viper.Decoder, error) { return d, nil }

func (literalYAML) Decode(text []byte, values map[string]any) error {
	var document yaml.Node
	if err := yaml.Unmarshal(text, &document); err != nil {
		return err
	}
	untype(&document)
	return document.Decode(&values)
}

func untype(node *yaml.Node) {
	if node.Kind == yaml.ScalarNode && node.ShortTag() != "!!null" {
		node.Tag = "!!str"
	}
	for _, child := range node.Content {
		untype(child)
	}
}
