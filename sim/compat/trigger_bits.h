// For Verilator 5.006, for speed.
// Stands in for its VlTriggerVec, which loops over an array of bools several times in each evaluation.
#pragma once

#if VERILATOR_VERSION_INTEGER == 5006000
#include <cstddef>
#include <cstdint>

namespace ccdbench {

template <std::size_t SIZE>
class TriggerBits {
 public:
  struct Bit {
    uint64_t& word;
    const unsigned shift;

    operator bool() const { return word >> shift & 1; }
    void operator=(bool value) { word = (word & ~(uint64_t{1} << shift)) | static_cast<uint64_t>(value) << shift; }
  };

  Bit at(std::size_t index) { return {words[index / 64], static_cast<unsigned>(index % 64)}; }

  void clear() {
    for (auto& word : words) word = 0;
  }

  bool any() const {
    uint64_t all = 0;
    for (const auto word : words) all |= word;
    return all;
  }

  void set(const TriggerBits& other) {
    for (std::size_t i = 0; i < WORDS; ++i) words[i] |= other.words[i];
  }

  void andNot(const TriggerBits& kept, const TriggerBits& dropped) {
    for (std::size_t i = 0; i < WORDS; ++i) words[i] = kept.words[i] & ~dropped.words[i];
  }

 private:
  static constexpr std::size_t WORDS = SIZE / 64 + 1;
  uint64_t words[WORDS] = {};
};

}  // namespace ccdbench

#define VlTriggerVec ccdbench::TriggerBits
#endif
