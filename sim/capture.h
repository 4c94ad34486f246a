// Records the changes of a list of signals into arrays that JavaScript owns.
#pragma once

#include <algorithm>
#include <memory>

#include "model.h"

namespace ccdbench {

class Capture {
 public:
  struct Buffer {
    double* times;
    uint32_t* channels;
    double* values;
    size_t capacity;
  };

  // A signal of up to 64 bits lies within one aligned word, so one comparison covers up to eight signals.
  void addChannel(const uint8_t* memory, size_t bitOffset, unsigned width, bool real) {
    // A field of a wide struct may not, and gets a word that starts at its own first byte.
    const size_t unit = bitOffset % 64 + width > 64 ? 8 : 64;
    const uint8_t* at = memory + bitOffset / unit * unit / 8;
    const uint8_t shift = bitOffset % unit;
    const uint64_t mask = (~uint64_t{0} >> (64 - width)) << shift;
    // A signal that is listed twice gets a second entry for its word.
    const auto fits = [&](const Word& word) { return word.at == at && !(word.mask & mask); };
    auto word = std::find_if(words.begin(), words.end(), fits);
    if (word == words.end()) word = words.insert(word, {at, 0, 0, std::make_unique<Channel[]>(64)});
    word->mask |= mask;
    std::fill_n(&word->owners[shift], width, Channel{mask, channelCount++, shift, real});
  }

  // Starts on an empty buffer, and returns how many changes the last one holds.
  size_t swap(Buffer next) {
    buffer = next;
    return std::exchange(count, 0);
  }

  // Leaves room for one more time step and one flush.
  bool full() const { return count + 2 * channelCount >= buffer.capacity; }

  [[gnu::always_inline]] void record(Time now) {
    if (!started) return recordAll(now);
    const double time = static_cast<int64_t>(now);
    const Buffer to = buffer;
    size_t filled = count;
    for (Word& word : words) {
      const uint64_t bits = load<uint64_t>(word.at);
      uint64_t changed = (bits ^ word.last) & word.mask;
      if (__builtin_expect(!changed, true)) continue;
      word.last = bits;
      do {
        const Channel& channel = word.owners[__builtin_ctzll(changed)];
        changed &= ~channel.mask;
        put(to, filled++, time, channel, bits);
      } while (changed);
    }
    count = filled;
  }

 private:
  struct Channel {
    uint64_t mask;
    uint32_t number;
    uint8_t shift;
    bool real;
  };

  struct Word {
    const uint8_t* at;
    uint64_t mask, last;
    std::unique_ptr<Channel[]> owners;  // For each bit.
  };

  static void put(const Buffer& to, size_t index, double time, const Channel& channel, uint64_t bits) {
    to.times[index] = time;
    to.channels[index] = channel.number;
    if (__builtin_expect(channel.real, false)) std::memcpy(&to.values[index], &bits, sizeof bits);
    else to.values[index] = static_cast<int64_t>((bits & channel.mask) >> channel.shift);
  }

  // In the order of the list.
  void recordAll(Time now) {
    started = true;
    for (Word& word : words) {
      word.last = load<uint64_t>(word.at);
      for (unsigned bit = 0; bit < 64; ++bit) {
        const Channel& channel = word.owners[bit];
        if (channel.mask) put(buffer, count + channel.number, static_cast<int64_t>(now), channel, word.last);
      }
    }
    count += channelCount;
  }

  std::vector<Word> words;
  uint32_t channelCount = 0;
  Buffer buffer{};
  size_t count = 0;
  bool started = false;
};

}  // namespace ccdbench
