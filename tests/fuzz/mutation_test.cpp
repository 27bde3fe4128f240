// Whatever is done to a good file, it is read or refused with a line. scripts/fuzz searches far more widely.

#include "fuzz/readers.hpp"

#include <gtest/gtest.h>

#include <random>

namespace {

class Mutator {
 public:
  std::string mutant_of(std::string text) {
    for (std::size_t changes = 1 + below(3); changes > 0; --changes) {
      const auto [start, length] = piece_of(text);
      const auto [other, other_length] = piece_of(text);
      switch (below(4)) {
        case 0: text.erase(start, length); break;
        case 1: text.insert(start, text.substr(other, other_length)); break;
        case 2: text.replace(start, length, text.substr(other, other_length)); break;
        default: text.replace(start, below(2) * length, trouble());
      }
    }
    return text;
  }

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }

  /// A character, or the rest of a word, a line or the file.
  std::pair<std::size_t, std::size_t> piece_of(const std::string& text) {
    const std::size_t start = below(text.size() + 1);
    const std::size_t word = text.find_first_of(" ,;/}]\n", start);
    const std::size_t ends[] = {
        start + 1, word, word, word, text.find('\n', start), below(9) == 0 ? text.size() : word};
    return {start, std::min(ends[below(std::size(ends))], text.size()) - start};
  }

  std::string trouble() {
    const std::string marks = std::string("\n\t \"'!#&()*+,-./:;<=>[]{}\xFF") + '\0';
    const char* const words[] = {"0",  "-1", "1e308", "1e-320", "nan",  "99999999999",
                                 "[]", "{}", "~",     "M",      "(+M)", "END"};
    return below(2) == 0 ? words[below(std::size(words))] : marks.substr(below(marks.size()), 1);
  }

  std::mt19937 random_{2024};
};

class Mutants : public testing::TestWithParam<const char*> {};

TEST_P(Mutants, AreReadOrRefusedWithALine) {
  const support::Reader reader(GetParam());
  for (const std::string& sample : reader.samples()) ASSERT_EQ(reader.read(sample), "");

  constexpr int count = 500;
  Mutator mutator;
  int refused = 0;
  for (int i = 0; i < count; ++i) {
    const std::string mutant = mutator.mutant_of(reader.samples()[i % reader.samples().size()]);
    SCOPED_TRACE(mutant);
    ASSERT_NO_THROW(refused += reader.read(mutant).empty() ? 0 : 1);
  }
  EXPECT_GT(refused, count / 4);
  EXPECT_LT(refused, count);
}

INSTANTIATE_TEST_SUITE_P(Readers, Mutants, testing::ValuesIn(support::reader_names),
                         [](const auto& reader) { return std::string(reader.param); });

}  // namespace
