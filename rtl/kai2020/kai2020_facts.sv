// The KAI-2020's fixed times, the arithmetic of a well that overflows, and the hash behind its noise.
`timescale 1ps / 1ps
`default_nettype none

package kai2020_facts;
  /* verilator tracing_off */
  // How long into a V pulse the H clocks may take to come to rest.
  localparam longint REST_GRACE_PS = 100_000;
  localparam longint BARRIER_SKEW_PS = 3000;
  // The standard deviation of `byte_sum`.
  localparam int BYTE_SUM_RMS = 148;

  function automatic int capped(input int electrons, input int capacity);
    return electrons < capacity ? electrons : capacity;
  endfunction

  // Of the time that a transfer needs, how much it had.
  function automatic longint useful_ns(input longint had_ps, input longint needed_ns);
    return had_ps / 1000 < needed_ns ? had_ps / 1000 : needed_ns;
  endfunction

  function automatic bit [31:0] mix(input bit [31:0] value);
    bit [31:0] hash;
    hash = (value ^ (value >> 16)) * 32'h85eb_ca6b;
    hash = (hash ^ (hash >> 13)) * 32'hc2b2_ae35;
    return hash ^ (hash >> 16);
  endfunction

  function automatic int byte_sum(input bit [31:0] bits);
    return 32'(bits[31:24]) + 32'(bits[23:16]) + 32'(bits[15:8]) + 32'(bits[7:0]);
  endfunction
endpackage

`default_nettype wire
