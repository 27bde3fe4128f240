#include "readers/yaml.hpp"

#include "readers/text.hpp"

#include <yaml-cpp/depthguard.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <map>

namespace hemiola::detail {
namespace {

/// YAML forbids tabs as indentation, since their width is unknown. It does not matter where no line is indented by
/// spaces, so long as it is that of a list's "- ".
std::string without_indenting_tabs(const std::string& text) {
  const std::vector<std::string> lines = split(text, '\n');
  std::string spaced;
  for (const std::string& line : lines) {
    const std::size_t tabs = std::min(line.find_first_not_of('\t'), line.size());
    const std::string_view content = trim(line);
    if (line[tabs] == ' ' && !content.empty() && content[0] != '#') return text;
    spaced.append(2 * tabs, ' ').append(line, tabs).append("\n");
  }
  return spaced;
}

class Parser {
 public:
  /// `origin` has line 1 for a file, and 0 where lines are not counted.
  Parser(Location origin, const std::string& text)
      : origin_(std::move(origin)), text_(text), nodes_left_(limits::values_from_aliases + text.size()) {}

  Node parse(const std::string& key) {
    std::vector<YAML::Node> documents;
    try {
      documents = YAML::LoadAll(text_);
    } catch (const YAML::DeepRecursion& error) {
      throw InputError(at(error.mark), too_deep());
    } catch (const YAML::Exception& error) {
      throw InputError(at(error.mark), "invalid YAML: " + error.msg + tab_hint(error.mark) + dash_hint(error));
    }
    documents.erase(std::remove_if(documents.begin(), documents.end(), [](const YAML::Node& d) { return d.IsNull(); }),
                    documents.end());
    if (documents.size() > 1) throw InputError(at(documents[1].Mark()), "a second YAML document begins here");
    if (documents.empty()) return {Node::Kind::empty, key, origin_};
    return convert(documents[0], key, at(documents[0].Mark()), 0);
  }

 private:
  static constexpr std::size_t bytes_per_value = 256;

  Location at(const YAML::Mark& mark) const {
    return {origin_.file, origin_.line > 0 && !mark.is_null() ? mark.line + 1 : origin_.line};
  }

  static std::string too_deep() {
    return "lists, maps or aliases are nested more than " + std::to_string(limits::yaml_nesting) + " deep";
  }

  void spend(std::size_t values, const Location& where) {
    if (values > nodes_left_) {
      throw InputError(where, "aliases expand to more than " + std::to_string(limits::values_from_aliases) + " values");
    }
    nodes_left_ -= values;
  }

  static std::string dash_hint(const YAML::Exception& error) {
    return error.msg == YAML::ErrorMsg::BLOCK_ENTRY ? "; a minus sign at the start of a value takes no space after it"
                                                    : "";
  }

  std::string tab_hint(const YAML::Mark& mark) const {
    const std::vector<std::string> lines = split(text_, '\n');
    const auto line = static_cast<std::size_t>(mark.line);
    return line < lines.size() && lines[line].rfind('\t', 0) == 0 ? "; indent with spaces, not tabs" : "";
  }

  Node convert(const YAML::Node& node, const std::string& key, const Location& where, int depth) {
    if (depth > limits::yaml_nesting) throw InputError(where, too_deep());
    spend(1 + (key.size() + node.Scalar().size()) / bytes_per_value, where);
    if (node.IsScalar()) return {Node::Kind::scalar, key, where, std::string(trim(node.Scalar()))};

    std::vector<Node> children;
    if (node.IsSequence()) {
      for (const YAML::Node& item : node) children.push_back(convert(item, key, at(item.Mark()), depth + 1));
      return {Node::Kind::list, key, where, {}, std::move(children)};
    }
    if (!node.IsMap()) return {Node::Kind::empty, key, where};

    std::map<std::string, int> lines;
    for (const auto& entry : node) {
      const Location place = at(entry.first.Mark());
      if (!entry.first.IsScalar()) throw InputError(place, "a key must be a name");
      const std::string name(trim(entry.first.Scalar()));
      if (name == "<<") throw InputError(place, "YAML's merge key '<<' is not supported; write the entries out");
      const auto [earlier, is_new] = lines.emplace(name, place.line);
      if (!is_new) {
        const char* hint = entry.second.IsNull() ? ". (Inside braces, a value with a comma needs quotes.)" : "";
        throw InputError(place, "'" + name + "' is already given on line " + std::to_string(earlier->second) + hint);
      }
      children.push_back(convert(entry.second, name, place, depth + 1));
    }
    return {Node::Kind::map, key, where, {}, std::move(children)};
  }

  Location origin_;
  const std::string& text_;
  std::size_t nodes_left_;
};

}  // namespace

Node read_yaml(const std::string& path, const Location& named_at) {
  return Parser({path, 1}, without_indenting_tabs(read_text(path, named_at))).parse("");
}

Node parse_yaml_value(const std::string& text, const std::string& key, const Location& where) {
  return Parser(where, text).parse(key);
}

}  // namespace hemiola::detail
