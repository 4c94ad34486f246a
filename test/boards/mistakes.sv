// A triggered KAI-2020 and AD9806 camera of 24 x 8 pixels, in another style than the example: a PLL, synchronous resets
// made from its lock flag, buses for ports, an inout, and AXI4-Stream. +mistake=NAME plants one mistake.
`timescale 1ns / 1ps
// verilator lint_off WIDTH

// It has the name of one of the chips' own modules.
module pipeline (input wire clk, rst, input wire [11:0] in, input wire push, pop, output wire [11:0] out, output wire filled);
  reg [11:0] words[0:15];
  reg [3:0] head, tail;
  always @(posedge clk) begin
    if (push) words[head] <= in;
    {head, tail} <= rst ? 0 : {head + 4'(push), tail + 4'(pop && filled)};
  end
  assign {out, filled} = {words[tail], head != tail};
endmodule

module mistakes (
    input  wire       osc25, rtc, button, shoot_n,
    output reg  [0:7] ccd,  // V1, V2, third level, H1, H2, R, SUB, FD
    output reg  [8:1] afe,  // SHP, SHD, ADCCLK, CLPOB, CLPDM, PBLK, SL, SCK
    inout  wire       sda,
    input  wire [9:0] adc,
    output wire       tvalid, tuser, tlast,
    output wire [9:0] tdata,
    input  wire       tready
);
  string mistake = "none";
  bit runs_free, deaf, every_other, hangs, unclamped, impatient, shutter_in_reset, unreset_row, wrong_gain;
  initial begin
    if ($value$plusargs("mistake=%s", mistake));
    {runs_free, deaf, every_other} = {mistake == "runs-free", mistake == "deaf", mistake == "every-other"};
    {hangs, unclamped, impatient} = {mistake == "hangs", mistake == "unclamped", mistake == "impatient"};
    {shutter_in_reset, unreset_row, wrong_gain} = {mistake == "shutter-in-reset", mistake == "unreset-row", mistake == "gain"};
  end

  wire clk, locked;
  SB_PLL40_CORE #(.FEEDBACK_PATH("SIMPLE"), .DIVR(0), .DIVF(31), .DIVQ(3), .FILTER_RANGE(2)) pll (
      .REFERENCECLK(osc25), .PLLOUTCORE(clk), .LOCK(locked), .RESETB(!button), .BYPASS(1'b0),
      .PLLOUTGLOBAL(), .EXTFEEDBACK(1'b0), .DYNAMICDELAY(8'd0), .LATCHINPUTVALUE(1'b0), .SDI(1'b0), .SCLK(1'b0), .SDO()
  );
  reg [3:0] ready_q = 0;
  always @(posedge clk) ready_q <= {ready_q, locked};
  wire rst = !ready_q[3];

  typedef enum logic [3:0] {IDLE, SHUTTER, EXPOSE, PEDESTAL, THIRD, DELAY, GAP, SHIFT, WAIT, RUN, TAIL} step_t;
  localparam int LENGTH[11] = '{1, 63, 287, 313, 150, 250, 19, 19, 19, 68, 12};
  logic [3:0] step;
  logic [2:0] phase, shoot_q;
  logic [9:0] pixel, serial;
  logic [4:0] row;
  logic asked, skips, sda_q;
  wire programmed = serial == 1023;
  wire [13:0] word = serial[9] ? {wrong_gain ? 10'd200 : 10'd237, 4'b0010} : {10'b11_0000_0000, 4'b0000};

  always @(posedge clk) begin
    phase <= phase + 1;
    serial <= serial + !programmed;
    shoot_q <= {shoot_q, !shoot_n};
    if (shoot_q[2:1] == 1) {asked, skips} <= {!deaf && !skips, every_other && !skips};
    if (phase == 7 && !(hangs && row == 9 && step == SHIFT)) begin
      pixel <= pixel + 1;
      if (pixel == LENGTH[step] - 1) begin
        pixel <= 0;
        if (step == TAIL) {step, row} <= row == 21 ? {IDLE, 5'd0} : {SHIFT, row + 5'd1};
        else if (step != IDLE) step <= step + 1;
        else if (programmed && (asked || runs_free)) {step, asked} <= {SHUTTER, 1'b0};
      end
    end
    if (rst) begin
      {step, phase, pixel, serial, shoot_q, asked, skips} <= 0;
      if (!unreset_row) row <= 0;
    end
  end

  wire h2 = step == RUN && phase >= 4, sending = !programmed && serial[8:4] < 14;
  always @(posedge clk) begin
    ccd <= {step != SHIFT && step != THIRD, step == SHIFT || step >= PEDESTAL && step <= DELAY, step == THIRD, !h2, h2,
            phase == 0, step == SHUTTER, 1'b0};
    afe <= {phase != 1 && phase != 2, phase != 5 && phase != 6, phase < 4,
            !(step == RUN && pixel >= 8 && pixel < 18) || unclamped, !(step == RUN && pixel >= 1 && pixel < 5), step >= RUN,
            programmed || serial[8:4] > 14, sending && serial[3]};
    sda_q <= sending && word[serial[7:4]];
    if (rst) {ccd, afe, sda_q} <= {6'b100100, shutter_in_reset, 1'b0, 8'b11011110, 1'b0};
  end
  assign sda = afe[2] ? 1'bz : sda_q;

  wire takes = step == RUN && row >= 6 && row < 14 && pixel >= 34 && pixel < 58 && phase == 5;
  pipeline queue (clk, rst, {row == 6 && pixel == 34, pixel == 57, adc}, takes, tready || impatient, {tuser, tlast, tdata}, tvalid);
endmodule
