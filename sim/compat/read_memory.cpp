// For Verilator 5.006: see read_memory.h.
// This part is compiled once, and optimised, which a design's initial blocks are not.
#if VERILATOR_VERSION_INTEGER == 5006000
#include <sys/stat.h>

#include <cstdint>
#include <fstream>

namespace ccdbench {

bool readPlainWords(const std::string& path, uint32_t mask, uint32_t* word, const uint32_t* end) {
  struct stat status;
  // A pipe could not be read a second time.
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return false;
  std::ifstream file{path, std::ios::binary};
  char piece[1 << 14];
  uint32_t value = 0;
  bool inWord = false;
  while (file.read(piece, sizeof piece) || file.gcount() > 0) {
    for (const char letter : std::string_view(piece, file.gcount())) {
      if (letter == '\n') {
        if (!inWord || word == end) return false;
        *word++ = value & mask;
        value = 0;
        inWord = false;
      } else {
        // One test, since a branch on digit or letter could not be predicted.
        const unsigned isLetter = letter >> 6 & 1, digit = letter - (isLetter ? 'a' : '0');
        if (digit > 9 - 4 * isLetter) return false;
        value = value << 4 | (digit + 10 * isLetter);
        inWord = true;
      }
    }
  }
  return file.eof() && !inWord;
}

}  // namespace ccdbench
#endif
