// The fast clocks of the present cycle: the generators, retiming, the HCLK modes (Table 10) and the drivers.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_clocks #(
    // `make generate` writes this list from src/chips/ad9920a/parameters.ts.
    parameter integer H5DRV_LSB = 0
) (
    input  wire                     cli_i,
    input  wire                     tick_i,
    input  wire                     step_i,
    input  wire                     halted_i,
    input  wire                     parked_i,
    // For H1, H2, HL and H3P1, from bit 0.
    input  wire  [             3:0] held_i,
    input  wire  [             3:0] levels_i,
    input  wire  [ad9920a_words::REGS_BITS-1:0] regs_i,
    output logic [        8*64-1:0] h_o,        // H1 is lowest
    output wire  [            63:0] hl_o,
    output wire  [            63:0] rg_o,
    output wire  [            63:0] shp_o,
    output wire  [            63:0] dclk_o,
    output wire  [             9:0] enables_o   // RG, HL, then H8 down to H1
);
  logic [3:0] held_q = '1, levels_q = '0;

  always_ff @(posedge cli_i) begin
    if (tick_i) begin
      held_q   <= held_i;
      levels_q <= levels_i;
    end
  end

  // RG comes fifth, and is never blanked.
  wire [3:0] retimed = regs_i[ad9920a_regs::HBLKRETIME_AT+:4];
  wire [4:0] held = parked_i ? '1 : {1'b0, held_q & retimed | held_i & ~retimed};
  // In mode 2 the even pins have a generator of their own, and they still rest high.
  wire [4:0] parked_levels = {3'b000, regs_i[ad9920a_regs::HCLKMODE_AT+:5] == 5'h02, 1'b0};
  wire [4:0] levels = parked_i ? parked_levels : {1'b0, levels_q & retimed | levels_i & ~retimed};
  wire [5*64-1:0] waves;
  wire [4:0] last;

  for (genvar index = 0; index < 5; index++) begin : generators
    wire [5:0] positive = regs_i[ad9920a_regs::H1POSLOC_AT+28*index+:6];
    wire [5:0] negative = regs_i[ad9920a_regs::H1NEGLOC_AT+28*index+:6];
    wire upright = regs_i[ad9920a_regs::H1POL_AT+28*index];

    ad9920a_clock generator (
        .cli_i, .step_i, .rise_i(upright ? positive : negative), .fall_i(upright ? negative : positive),
        .held_i(held[index]), .level_i(levels[index]), .last_o(last[index]), .wave_o(waves[64*index+:64])
    );
  end

  wire [63:0] h1 = waves[0+:64], h2 = waves[64+:64], h3p1 = waves[192+:64];

  always @* begin
    case (regs_i[ad9920a_regs::HCLKMODE_AT+:5])
      5'h02:   h_o = {4{h2, h1}};
      5'h04:   h_o = {{2{~h2, h2}}, {2{~h1, h1}}};
      5'h10:   h_o = {h1, h1, h2, h2, 128'd0, h3p1, h3p1};
      default: h_o = {4{~h1, h1}};
    endcase
  end

  assign hl_o = waves[128+:64];
  assign rg_o = waves[256+:64];

  wire shp_last, dclk_last;
  wire unused = &{regs_i, last, dclk_last};
  wire [1:0] standby = regs_i[ad9920a_regs::STANDBY_AT+:2];
  wire [5:0] dclk_phase = regs_i[ad9920a_regs::DCLKMODE_AT] ? '0 : regs_i[ad9920a_regs::DOUTPHASEP_AT+:6];
  wire [5:0] dclk_rise = dclk_phase ^ {regs_i[ad9920a_regs::DCLKINV_AT], 5'd0};

  ad9920a_clock shp (
      .cli_i, .step_i, .rise_i(regs_i[ad9920a_regs::SHPLOC_AT+:6]), .fall_i(regs_i[ad9920a_regs::SHDLOC_AT+:6]),
      .held_i(halted_i), .level_i(shp_last), .last_o(shp_last), .wave_o(shp_o)
  );

  ad9920a_clock dclk (
      .cli_i, .step_i, .rise_i(dclk_rise), .fall_i(dclk_rise ^ 6'd32),
      .held_i(halted_i || standby != 0), .level_i(1'b0), .last_o(dclk_last), .wave_o(dclk_o)
  );

  for (genvar pin = 0; pin < 10; pin++) begin : drivers
    localparam integer DRIVE_AT = pin < 4 ? ad9920a_regs::H1DRV_AT + 4 * pin
        : pin < 8 ? ad9920a_regs::H5DRV_AT + H5DRV_LSB + 4 * (pin - 4) : ad9920a_regs::HLDRV_AT + 4 * (pin - 8);

    assign enables_o[pin] = standby != 3 && regs_i[DRIVE_AT+:3] != 0;
  end
endmodule

`default_nettype wire
