package settings

import (
	"fmt"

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
	if len(document.Content) > 0 {
		if top := document.Content[0]; top.Kind != yaml.MappingNode && top.ShortTag() != "!!null" {
			return notAKey(top)
		}
	}
	if err := untype(&document); err != nil {
		return err
	}
	return document.Decode(&values)
}

func notAKey(node *yaml.Node) error {
	return fmt.Errorf("line %d: want a key, a colon, a space and a value, as in min-length: 30", node.Line)
}

func untype(node *yaml.Node) error {
	if node.Kind == yaml.ScalarNode && node.ShortTag() != "!!null" {
		node.Tag = "!!str"
	}
	for i, child := range node.Content {
		if isKey := node.Kind == yaml.MappingNode && i%2 == 0; isKey && child.Kind != yaml.ScalarNode {
			return notAKey(child)
		}
		if err := untype(child); err != nil {
			return err
		}
	}
	return nil
}
