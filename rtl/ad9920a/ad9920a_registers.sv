// The fixed registers: as last written, and as in force for the present pixel.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_registers #(
    // `make generate` writes this list from src/chips/ad9920a/parameters.ts.
    parameter integer GP2_TOGGLE_ADDRESS = 'h82,
    parameter integer GP_TOGGLE_STRIDE = 6
) (
    input  wire                    sck_i,
    input  wire                    write_i,
    input  wire [            11:0] address_i,
    input  wire [            27:0] word_i,
    input  wire                    cli_i,
    input  wire                    tick_i,
    input  wire                    vd_load_i,
    input  wire                    sg_load_i,
    output wire                    resets_o,   // the coming tick is the first after a software reset
    output wire                    command_o,  // the last tick brought a write to the counters' word into force
    output wire [ad9920a_words::REGS_BITS-1:0] written_o,
    output wire [ad9920a_words::REGS_BITS-1:0] regs_o
);
  localparam integer BITS = ad9920a_words::REGS_BITS, GP2_HOME = ad9920a_regs::GP2_TOG1_FIELD_ADDR,
      NOWHERE = ad9920a_regs::WORDS;
  // The top bit is in no field. It is 1 because Verilator 5.006 fails to assign the leading zeros of a wide constant.
  localparam logic [BITS-1:0] RESET = ad9920a_regs::RESET | BITS'(1) << BITS - 1;
  localparam logic [BITS-1:0] MASK_VD = ad9920a_regs::MASK_VD, MASK_SG = ad9920a_regs::MASK_SG;

  // The toggles of GP2 to GP8 are kept at their default addresses, wherever the parameters put them.
  function automatic integer home_of(input integer address);
    integer offset;
    offset = address - GP2_TOGGLE_ADDRESS;
    if (offset >= 0 && offset < 7 * GP_TOGGLE_STRIDE && offset % GP_TOGGLE_STRIDE < 6)
      home_of = GP2_HOME + offset / GP_TOGGLE_STRIDE * 6 + offset % GP_TOGGLE_STRIDE;
    else home_of = address >= GP2_HOME && address < GP2_HOME + 7 * 6 ? NOWHERE : address;
  endfunction

  wire resets = write_i && address_i == 12'(ad9920a_regs::SW_RST_ADDR) && word_i[ad9920a_regs::SW_RST_LSB];

  logic [BITS-1:0] written_q = RESET, regs_q = RESET;
  // Events cross to CLI as counts, since any number of them may come while it is stopped.
  logic [31:0] writes_q = '0, resets_q = '0, commands_q = '0;
  logic [31:0] writes_seen_q = '0, resets_seen_q = '0, commands_seen_q = '0;
  logic command_q = 1'b0;

  always @(posedge sck_i) begin : writing
    integer home;
    home = NOWHERE;
    if (write_i) begin
      home = home_of(32'(address_i));
      for (integer word = 0; word < ad9920a_regs::WORDS; word++) if (word == home) written_q[28*word+:28] <= word_i;
      writes_q <= writes_q + 1'b1;
      if (address_i == 12'(ad9920a_regs::PRIMARY_ACTION_ADDR)) commands_q <= commands_q + 1'b1;
      if (resets) begin
        written_q <= RESET;
        resets_q  <= resets_q + 1'b1;
      end
    end
  end

  // A reset needs no care for a waiting command: it clears the word, and action 0 leaves an idle counter idle.
  always_ff @(posedge cli_i) begin
    if (tick_i) begin
      if (writes_q != writes_seen_q || vd_load_i || sg_load_i) begin
        regs_q <= written_q & ~(MASK_VD | MASK_SG)
            | (vd_load_i ? written_q : resets_o ? RESET : regs_q) & MASK_VD
            | (sg_load_i ? written_q : resets_o ? RESET : regs_q) & MASK_SG;
      end
      writes_seen_q <= writes_q;
      resets_seen_q <= resets_q;
      command_q <= vd_load_i && commands_q != commands_seen_q;
      if (vd_load_i) commands_seen_q <= commands_q;
    end
  end

  assign resets_o = resets_q != resets_seen_q;
  assign command_o = command_q;
  assign written_o = written_q;
  assign regs_o = regs_q;
endmodule

`default_nettype wire
