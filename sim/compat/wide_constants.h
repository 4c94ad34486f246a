// For Verilator 5.006 to 5.016.
// Stands in for their VL_CONSTHI_W_nX, which set the upper words of a constant of over 256 bits.
// They add the offset twice when they clear the words above, so they miss those and write past the variable.
#pragma once

#include "verilated.h"

#if VERILATOR_VERSION_INTEGER < 5018000
namespace ccdbench {

// The words are given from the most significant down.
template <typename... Words>
WDataOutP setUpperWords(int bits, int lowestBit, WDataOutP variable, Words... words) {
  const EData given[] = {static_cast<EData>(words)...};
  int left = sizeof...(words);
  for (int i = VL_WORDS_I(lowestBit); i < VL_WORDS_I(bits); ++i) variable[i] = left > 0 ? given[--left] : 0;
  return variable;
}

}  // namespace ccdbench

#define VL_CONSTHI_W_1X ccdbench::setUpperWords
#define VL_CONSTHI_W_2X ccdbench::setUpperWords
#define VL_CONSTHI_W_3X ccdbench::setUpperWords
#define VL_CONSTHI_W_4X ccdbench::setUpperWords
#define VL_CONSTHI_W_5X ccdbench::setUpperWords
#define VL_CONSTHI_W_6X ccdbench::setUpperWords
#define VL_CONSTHI_W_7X ccdbench::setUpperWords
#define VL_CONSTHI_W_8X ccdbench::setUpperWords
#endif
