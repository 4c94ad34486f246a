// The AD9806's registers A to M behind their serial port. The parameters say where each one is.
`timescale 1ps / 1ps
`default_nettype none

module ad9806_registers #(
    parameter integer ADDR_MODES = ad9806_regs::INPUT_MODE_ADDR,
    parameter integer ADDR_PGA = ad9806_regs::PGA_ADDR,
    parameter integer ADDR_DAC1 = ad9806_regs::DAC1_ADDR,
    parameter integer ADDR_DAC2 = ad9806_regs::DAC2_ADDR,
    parameter integer ADDR_MODES2 = ad9806_regs::DAC_ENABLE_ADDR,
    parameter integer LSB_A = ad9806_regs::INPUT_MODE_LSB,
    parameter integer LSB_B = ad9806_regs::OUTPUT_MODE_LSB,
    parameter integer LSB_C = ad9806_regs::CLOCK_MODE_LSB,
    parameter integer LSB_D = ad9806_regs::POWER_MODE_LSB,
    parameter integer LSB_E = ad9806_regs::CLAMP_LEVEL_LSB,
    parameter integer LSB_J = ad9806_regs::EVEN_ODD_OFF_LSB,
    parameter integer LSB_M = ad9806_regs::DAC_ENABLE_LSB
) (
    input  wire        sl_i,
    input  wire        sck_i,
    input  wire        sdata_i,
    output wire        sdata_o,
    output wire        sdata_oe_o,
    output wire  [1:0] input_mode_o,        // A
    output wire  [1:0] output_mode_o,       // B
    output wire  [1:0] clock_mode_o,        // C
    output wire  [1:0] power_mode_o,        // D
    output wire  [1:0] clamp_level_o,       // E
    output logic [9:0] pga_o = '0,          // F
    output logic [7:0] dac1_o = '0,         // G
    output logic [7:0] dac2_o = '0,         // H
    output wire        dac_enable_o         // M
);
  // Bits that overlap carry into each other, so their sum differs from their union.
  localparam integer ADDRESSES =
      (1 << ADDR_MODES) | (1 << ADDR_PGA) | (1 << ADDR_DAC1) | (1 << ADDR_DAC2) | (1 << ADDR_MODES2);
  localparam integer ADDRESS_SUM =
      (1 << ADDR_MODES) + (1 << ADDR_PGA) + (1 << ADDR_DAC1) + (1 << ADDR_DAC2) + (1 << ADDR_MODES2);
  localparam integer MODES_BITS = (3 << LSB_A) | (3 << LSB_B) | (3 << LSB_C) | (3 << LSB_D) | (3 << LSB_E);
  localparam integer MODES2_BITS = (1 << LSB_J) | (1 << LSB_M);

  if (((ADDR_MODES | ADDR_PGA | ADDR_DAC1 | ADDR_DAC2 | ADDR_MODES2) & ~7) != 0 || ADDRESSES != ADDRESS_SUM)
  begin : bad_address
    each_ADDR_must_be_a_different_one_from_0_to_7 stop ();
  end
  if (MODES_BITS != 'h3ff || (LSB_A | LSB_B | LSB_C | LSB_D | LSB_E) < 0) begin : bad_modes
    LSB_A_to_LSB_E_must_be_0_2_4_6_and_8_in_some_order stop ();
  end
  if (LSB_J < 0 || LSB_J > 9 || LSB_M < 0 || LSB_M > 9 || LSB_J == 1 || LSB_M == 1 || LSB_J == LSB_M)
  begin : bad_modes2
    LSB_J_and_LSB_M_must_differ_and_be_0_or_2_to_9 stop ();
  end

  logic [9:0] modes_q = 10'(ad9806_modes::INPUT_CCD) << LSB_A;
  logic [9:0] modes2_q = '0;

  wire [2:0] address;
  wire [9:0] data;
  wire write;
  wire at_modes = address == 3'(ADDR_MODES), at_modes2 = address == 3'(ADDR_MODES2);
  wire at_pga = address == 3'(ADDR_PGA), at_dac1 = address == 3'(ADDR_DAC1), at_dac2 = address == 3'(ADDR_DAC2);
  wire [9:0] word =
      at_modes ? modes_q : at_pga ? pga_o : at_dac1 ? 10'(dac1_o) : at_dac2 ? 10'(dac2_o) : at_modes2 ? modes2_q : '0;

  ad9806_serial serial (
      .sl_i,
      .sck_i,
      .sdata_i,
      .sdata_o,
      .sdata_oe_o,
      .address_o(address),
      .word_i(word),
      .short_write_i(at_pga && input_mode_o == ad9806_modes::INPUT_AUX),
      .write_o(write),
      .data_o(data)
  );

  always_ff @(posedge sl_i) begin
    if (write) begin
      if (at_modes) modes_q <= data;
      if (at_pga) pga_o <= data;
      if (at_dac1) dac1_o <= data[7:0];
      if (at_dac2) dac2_o <= data[7:0];
      if (at_modes2) modes2_q <= data & 10'(MODES2_BITS);
    end
  end

  assign input_mode_o = modes_q[LSB_A+:2];
  assign output_mode_o = modes_q[LSB_B+:2];
  assign clock_mode_o = modes_q[LSB_C+:2];
  assign power_mode_o = modes_q[LSB_D+:2];
  assign clamp_level_o = modes_q[LSB_E+:2];
  assign dac_enable_o = modes2_q[LSB_M];
endmodule

`default_nettype wire
