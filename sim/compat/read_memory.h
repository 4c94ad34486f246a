// For Verilator 5.006, for speed.
// A short cut for $readmemh, which Verilator reads a locked character at a time: too slowly for a full scene.
#pragma once

#if VERILATOR_VERSION_INTEGER == 5006000
namespace ccdbench {

// Reads a file that holds only hex words, each ending its line. Gives false at anything else, or at a word too many.
bool readPlainWords(const std::string& path, uint32_t mask, uint32_t* word, const uint32_t* end);

// What the short cut does not finish, Verilator reads from the start, and so writes the same words again.
inline void readMemory(bool hex, int bits, QData depth, int first, const std::string& path, void* memory, QData start, QData end) {
  IData* const words = static_cast<IData*>(memory);
  const bool suits = hex && bits > 16 && bits <= 32 && first == 0 && start == 0 && end == ~QData{0};
  if (suits && readPlainWords(path, VL_MASK_I(bits), words, words + depth)) return;
  VL_READMEM_N(hex, bits, depth, first, path, memory, start, end);
}

// Associative arrays.
template <typename Array>
void readMemory(bool hex, int bits, const std::string& path, Array& array, QData start, QData end) {
  VL_READMEM_N(hex, bits, path, array, start, end);
}

}  // namespace ccdbench

#define VL_READMEM_N ccdbench::readMemory
#endif
