#include "readers/kpp/statements.hpp"

#include "readers/documents/text_file.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <locale>
#include <utility>

namespace hemiola::detail {
namespace {

constexpr const char* kpp_sections =
    "atoms check deffix defrad defvar equations families initialize initvalues lookat lump monitor setfix setrad "
    "setvar "
    "transport uses";
constexpr const char* generator_flags = "lookatall transportall write_atm write_mat write_opt write_spc";
constexpr const char* generator_options =
    "autoreduce declare double driver dummyindex eqntags flux function graph hessian integrator intfile jacobian "
    "language mex minversion reorder returnrates sparsedata stochastic stoicmat stoichmat uppercasef90 use useslib "
    "xgrid ygrid "
    "zgrid";

bool is_among(const std::string& word, const char* list) { return match_name(word, words(list)).has_value(); }

/// The names of the functions that some Fortran defines.
std::string functions_in(std::string_view code) {
  std::string names;
  for (const std::string& line : split(code, '\n')) {
    const std::string statement = line.substr(0, line.find('!'));
    const std::size_t keyword = lower_case(statement).find("function ");
    const std::size_t open = statement.find('(', keyword);
    if (open == std::string::npos) continue;
    names += (names.empty() ? "" : ", ") + words(statement.substr(keyword, open - keyword)).back();
  }
  return names;
}

/// A place in a file's text.
struct Cursor {
  std::string_view rest;
  Location where;

  std::string_view advance(std::size_t count) {
    const std::string_view passed = rest.substr(0, count);
    where.line += static_cast<int>(std::count(passed.begin(), passed.end(), '\n'));
    rest.remove_prefix(passed.size());
    return passed;
  }

  std::string word() {
    advance(rest.find_first_not_of(" \t"));
    return std::string(advance(rest.find_first_of(" \t\n{;")));
  }
};

class SourceReader {
 public:
  SourceReader(Problems& problems, Warnings& warnings) : problems_(problems), warnings_(warnings) {}

  KppSource read(const NamedFile& file) {
    scan(file, 0);
    end_section();
    return std::move(source_);
  }

 private:
  void scan(const NamedFile& file, int depth) {
    const std::string text = TextFile(file.path, file.named_at).text();
    source_.files.push_back(file.path);
    bytes_ += text.size();
    if (depth > limits::include_depth || source_.files.size() > limits::includes || bytes_ > limits::file_bytes) {
      throw InputError(file.named_at, "includes go beyond " + std::to_string(limits::include_depth) + " levels, " +
                                          std::to_string(limits::includes) + " files or " +
                                          std::to_string(limits::file_bytes / limits::megabyte) +
                                          " MB; does a file include itself?");
    }
    for (Cursor cursor{text, {file.path, 1}}; !cursor.rest.empty();) {
      if (cursor.rest[0] == '{') {
        const std::size_t end = cursor.rest.find('}');
        if (end == std::string_view::npos) throw InputError(cursor.where, "this comment lacks its '}'");
        cursor.advance(end + 1);
        add(' ', cursor.where);
      } else if (begins_with(cursor.rest, "//")) {
        cursor.advance(cursor.rest.find('\n'));
      } else if (cursor.rest[0] == '#') {
        cursor.advance(1);
        obey(cursor, depth);
      } else {
        add(cursor.rest[0], cursor.where);
        cursor.advance(1);
      }
    }
  }

  /// KPP's scanner echoes a character that has no meaning among the equations, and goes on. A parenthesis within an
  /// equation is left to be refused, since to KPP "2(A + B)" is "2A + B".
  bool is_stray(char c) const {
    if (open_.section != "equations" || std::isalnum(c, std::locale::classic())) return false;
    if (std::string_view(" \t\n;_.+-=:<").find(c) != std::string_view::npos) return false;
    return open_.text.empty() || !(is_in_rate_ || c == '(' || c == ')' || c == '>');
  }

  void add(char c, const Location& where) {
    if (is_stray(c)) {
      if (std::exchange(last_stray_, where.text()) != where.text()) {
        warnings_.add(where, "stray marks among the equations are passed over, as in KPP, and what follows them counts",
                      c > ' ' && c <= '~' ? in_quotes({c}) : "");
      }
      c = ' ';
    }
    const bool is_blank = c == ' ' || c == '\t' || c == '\n';
    if (open_.text.empty() && (is_blank || c == ';')) return;
    is_in_rate_ = c == ':' || (is_in_rate_ && !open_.text.empty());
    if (open_.text.empty()) open_.where = where;
    if (c != ';') return open_.text.push_back(is_blank ? ' ' : c);
    if (open_.section.empty()) {
      problems_.add({open_.where, in_quotes(open_.text) + " stands outside any section, such as #EQUATIONS"});
    } else {
      source_.statements.push_back({open_.section, std::string(trim(open_.text)), open_.where});
    }
    open_.text.clear();
  }

  void end_section() {
    if (!open_.text.empty() && source_.statements.empty() && open_.section.empty()) {
      warnings_.add(open_.where, "text before the first section is passed over",
                    in_quotes(std::string(trim(open_.text))));
    } else if (!open_.text.empty()) {
      problems_.add({open_.where, in_quotes(std::string(trim(open_.text))) + " lacks its ';'"});
    }
    open_.text.clear();
  }

  void obey(Cursor& cursor, int depth) {
    end_section();
    const Location where = cursor.where;
    const std::string command = lower_case(cursor.word());
    if (is_among(command, kpp_sections)) {
      open_.section = command;
    } else if (command == "include" || command == "model") {
      include(cursor.word() + (command == "model" ? ".def" : ""), where, depth);
    } else if (command == "inline") {
      skip_inline_code(cursor);
    } else if (command == "checkall") {
      source_.statements.push_back({command, "", where});
    } else if (is_among(command, generator_options)) {
      cursor.word();
    } else if (!is_among(command, generator_flags)) {
      const std::vector<std::string> known = words(std::string(kpp_sections) + " include inline model");
      throw InputError(where, "unknown command " + in_quotes("#" + command) + suggestion(command, known));
    }
  }

  void skip_inline_code(Cursor& cursor) {
    const Location where = cursor.where;
    const std::string kind = cursor.word();
    const std::string_view code = cursor.rest;
    constexpr std::string_view end = "#endinline";
    while (lower_case(cursor.rest.substr(0, end.size())) != end) {
      if (cursor.rest.empty()) throw InputError(where, "#INLINE lacks its #ENDINLINE");
      cursor.advance(cursor.rest.find('#', 1));
    }
    warnings_.add(where, "inline code is skipped, so the case must give what it would set", kind);
    if (const std::string names = functions_in(code.substr(0, code.size() - cursor.rest.size())); !names.empty()) {
      warnings_.add(
          where, "inline functions are skipped, and Hemiola's own of the same names serve unless the case defines them",
          names);
    }
    cursor.advance(end.size());
  }

  /// KPP's own table of atoms is not needed.
  void include(const std::string& name, const Location& where, int depth) {
    using Path = std::filesystem::path;
    std::vector<Path> folders = {Path(where.file).parent_path(), Path(source_.files.front()).parent_path()};
    if (const char* home = std::getenv("KPP_HOME")) folders.push_back(Path(home) / "models");
    for (const Path& folder : folders) {
      std::error_code ignored;
      const Path path = (folder / name).lexically_normal();
      if (std::filesystem::is_regular_file(path, ignored)) return scan({path.string(), where}, depth + 1);
    }
    if (const Path file = Path(name).filename(); file == "atoms" || file == "atoms.kpp") return;
    throw InputError(where, "cannot find " + in_quotes(name) + " beside this file or in KPP_HOME/models");
  }

  Problems& problems_;
  Warnings& warnings_;
  KppSource source_;
  KppStatement open_;
  bool is_in_rate_ = false;  ///< Whether that has had its colon.
  std::string last_stray_;   ///< The line of the last warning about one.
  std::size_t bytes_ = 0;
};

}  // namespace

KppSource read_kpp_source(const NamedFile& file, Problems& problems, Warnings& warnings) {
  return SourceReader(problems, warnings).read(file);
}

}  // namespace hemiola::detail
