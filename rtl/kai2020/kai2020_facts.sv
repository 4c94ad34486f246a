// The KAI-2020's fixed times, and the arithmetic of a well that overflows.
`timescale 1ps / 1ps
`default_nettype none

package kai2020_facts;
  /* verilator tracing_off */
  // How long into a V pulse the H clocks may take to come to rest.
  localparam longint REST_GRACE_PS = 100_000;
  localparam longint BARRIER_SKEW_PS = 3000;

  function automatic int capped(input int electrons, input int capacity);
    return electrons < capacity ? electrons : capacity;
  endfunction

  // Of the time that a transfer needs, how much it had.
  function automatic longint useful_ns(input longint had_ps, input longint needed_ns);
    return had_ps / 1000 < needed_ns ? had_ps / 1000 : needed_ns;
  endfunction
endpackage

`default_nettype wire
