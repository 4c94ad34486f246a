// Passes a design's outputs on, with the one fault that the plusargs choose. `kind` is a place in FAULT_KINDS.
`timescale 1ps / 1ps
// verilator lint_off WIDTH
// verilator lint_off LATCH
module spoiler #(
    parameter integer BITS = 1
) (
    input  wire  [BITS-1:0] good,
    output logic [BITS-1:0] bad
);
  /* verilator no_inline_module */
  int kind = -1, low = 0, width = 0, other = 0, rest = 0;
  longint at_ps = 1, for_ps = 1;
  bit late = 0, glitching = 0, skipping = 0;
  bit [BITS-1:0] held = 0, before_q = 0;
  wire [BITS-1:0] ones = (BITS'(1) << width) - 1;
  wire [BITS-1:0] own = good >> low & ones, others = good >> other & ones;

  initial begin
    if ($value$plusargs("kind=%d", kind) && $value$plusargs("low=%d", low) && $value$plusargs("width=%d", width)
        && $value$plusargs("other=%d", other) && $value$plusargs("rest=%d", rest)
        && $value$plusargs("at=%d", at_ps) && $value$plusargs("for=%d", for_ps)) begin
      #(at_ps) {late, glitching} = 2'b11;
      #(for_ps) glitching = 0;
    end
  end

  // At half rate a pin loses every second pulse, and a bus every second value.
  always @(own) begin
    if (own != before_q && $time > at_ps && (width > 1 || own == rest)) skipping <= !skipping;
    if (kind == 5 ? skipping || !late : !late) held <= own;
    before_q <= own;
  end

  always_comb begin
    logic [BITS-1:0] spoiled;
    case (kind)
      0: spoiled = 0;
      1: spoiled = ones;
      2: spoiled = ~own;
      3, 4: spoiled = late ? held : own;
      5: spoiled = width > 1 ? held : skipping ? rest : own;
      6: spoiled = others;
      7: spoiled = glitching ? ~own : own;
      default: spoiled = own;
    endcase
    bad = good & ~(ones << low) | (spoiled & ones) << low;
    if (kind == 6) bad = bad & ~(ones << other) | own << other;
  end
endmodule
