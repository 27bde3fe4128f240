#include "cases/member_sample.hpp"

#include <algorithm>

namespace hemiola::detail {
Bell::Bell(double centre, double width, bool is_logarithmic, double least, double most)
    : centre_(centre), width_(width), is_logarithmic_(is_logarithmic), least_(least), most_(most) {
  const auto probability_below = [&](double x) {
    return normal_probability(is_logarithmic ? std::log(std::max(x, 0.0) / centre) / std::log(width)
                                             : (x - centre) / width);
  };
  lowest_ = probability_below(least);
  highest_ = probability_below(most);
}

double quantile_of(const Distribution& distribution, double share) {
  if (const auto* range = std::get_if<ValueRange>(&distribution)) return range->at(share);
  if (const auto* bell = std::get_if<Bell>(&distribution)) return bell->at(share);
  const auto& items = std::get<std::vector<double>>(distribution);
  return items[item_at(share, static_cast<std::int64_t>(items.size()))];
}

void MemberSample::add_input(const std::string& name, Distribution distribution) {
  std::uint64_t key = random_bits(seed_, 0);
  for (const unsigned char letter : name) key = random_bits(key, letter);
  inputs_.push_back({key, std::move(distribution)});
}

void MemberSample::read(std::int64_t first, std::int64_t count, double* rows) const {
  for (std::int64_t member = first; member < first + count; ++member) {
    for (const Input& input : inputs_) {
      *rows++ = quantile_of(input.distribution, share_of_member(input.key, member, size_, is_latin_));
    }
  }
}

}  // namespace hemiola::detail
