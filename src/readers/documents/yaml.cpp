#include "readers/documents/yaml.hpp"

#include "readers/documents/text_file.hpp"
#include "support/name_map.hpp"
#include "support/text.hpp"

#include <yaml-cpp/depthguard.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <deque>
#include <map>
#include <sstream>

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

/// An alias is one more pointer to its value.
struct Value {
  Node::Kind kind;
  YAML::Mark mark;
  std::string text;
  std::vector<const Value*> children;  ///< A map's keys and values in turn.
};

/// Gathers the documents that are not empty. yaml-cpp's own loader never ends if one begins with a comma.
class Stream : public YAML::EventHandler {
 public:
  const std::vector<const Value*>& documents() const { return documents_; }

  void OnDocumentStart(const YAML::Mark& mark) override {
    if (mark.pos == last_start_) throw YAML::ParserException(mark, "a value cannot begin with this character");
    last_start_ = mark.pos;
  }
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override { add(Node::Kind::empty, mark, anchor); }
  void OnAlias(const YAML::Mark& /*mark*/, YAML::anchor_t anchor) override { attach(anchors_.at(anchor)); }
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& text) override {
    add(Node::Kind::scalar, mark, anchor)->text = trim(text);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open_.push_back(add(Node::Kind::list, mark, anchor));
  }
  void OnSequenceEnd() override { open_.pop_back(); }

  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open_.push_back(add(Node::Kind::map, mark, anchor));
  }
  void OnMapEnd() override { open_.pop_back(); }

 private:
  Value* add(Node::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    Value* value = &values_.emplace_back(Value{kind, mark, {}, {}});
    anchors_[anchor] = value;
    attach(value);
    return value;
  }

  void attach(const Value* value) {
    if (!open_.empty()) {
      open_.back()->children.push_back(value);
    } else if (value->kind != Node::Kind::empty) {
      documents_.push_back(value);
    }
  }

  std::deque<Value> values_;
  std::map<YAML::anchor_t, const Value*> anchors_;
  std::vector<Value*> open_;
  std::vector<const Value*> documents_;
  int last_start_ = -1;
};

class Parser {
 public:
  /// `origin` has line 1 for a file, and 0 where lines are not counted.
  Parser(Location origin, const std::string& text)
      : origin_(std::move(origin)), text_(text), nodes_left_(limits::values_from_aliases + text.size()) {}

  Node parse(const std::string& key) {
    Stream stream;
    try {
      std::istringstream input(text_);
      for (YAML::Parser parser(input); stream.documents().size() < 2 && parser.HandleNextDocument(stream);) {
      }
    } catch (const YAML::DeepRecursion& error) {
      throw InputError(at(error.mark), too_deep());
    } catch (const YAML::Exception& error) {
      throw InputError(at(error.mark), "invalid YAML: " + error.msg + tab_hint(error.mark) + dash_hint(error));
    }
    const std::vector<const Value*>& documents = stream.documents();
    if (documents.size() > 1) throw InputError(at(documents[1]->mark), "a second YAML document begins here");
    if (documents.empty()) return {Node::Kind::empty, key, origin_};
    return convert(*documents[0], key, at(documents[0]->mark), 0);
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

  Node convert(const Value& value, const std::string& key, const Location& where, int depth) {
    if (depth > limits::yaml_nesting) throw InputError(where, too_deep());
    spend(1 + (key.size() + value.text.size()) / bytes_per_value, where);

    std::vector<Node> children;
    children.reserve(value.children.size() / (value.kind == Node::Kind::map ? 2 : 1));
    std::optional<NameMap<int>> lines;
    if (value.kind == Node::Kind::map) lines.emplace();
    for (auto child = value.children.begin(); child != value.children.end(); ++child) {
      const Location place = at((*child)->mark);
      if (value.kind == Node::Kind::list) {
        children.push_back(convert(**child, key, place, depth + 1));
        continue;
      }
      if ((*child)->kind != Node::Kind::scalar) throw InputError(place, "a key must be a name");
      const std::string& name = (*child)->text;
      const Value& entry = **++child;
      if (name == "<<") throw InputError(place, "YAML's merge key '<<' is not supported; write the entries out");
      if (const auto [earlier, is_new] = lines->add(name, place.line); !is_new) {
        const char* hint =
            entry.kind == Node::Kind::empty ? ". (Inside braces, a value with a comma needs quotes.)" : "";
        throw InputError(place, "'" + name + "' is already given on line " + std::to_string(earlier) + hint);
      }
      children.push_back(convert(entry, name, place, depth + 1));
    }
    return {value.kind, key, where, value.text, std::move(children)};
  }

  Location origin_;
  const std::string& text_;
  std::size_t nodes_left_;
};

void emit(const Node& node, YAML::Emitter& out) {
  if (node.is_map()) {
    out << YAML::BeginMap;
    for (const Node& entry : node.entries()) emit(entry, out << entry.key());
    out << YAML::EndMap;
  } else if (node.is_list()) {
    out << YAML::Flow << YAML::BeginSeq;
    for (const Node& item : node.items()) emit(item, out);
    out << YAML::EndSeq;
  } else if (node.is_scalar()) {
    out << node.text();
  } else {
    out << YAML::Null;
  }
}

}  // namespace

std::string yaml_text(const Node& root) {
  YAML::Emitter out;
  emit(root, out);
  return std::string(out.c_str()) + "\n";
}

Node read_yaml(const std::string& path, const Location& named_at) {
  return Parser({path, 1}, without_indenting_tabs(TextFile(path, named_at).text())).parse("");
}

Node parse_yaml_value(const std::string& text, const std::string& key, const Location& where) {
  return Parser(where, text).parse(key);
}

}  // namespace hemiola::detail
