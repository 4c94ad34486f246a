// The settings, twice: as written, and as in force. Synthesis removes the bits that an instance does not use.
`timescale 1ps / 1ps
`default_nettype none

module glue_settings (
    input  wire                             clk_i,
    input  wire                             rst_i,
    input  wire                             write_i,
    input  wire  [                     5:0] address_i,
    input  wire  [                    15:0] data_i,
    input  wire                             take_i,
    output logic [glue_regs::WORDS*16-1:0] settings_o
);
  logic [glue_regs::WORDS*16-1:0] written_q;

  always_ff @(posedge clk_i) begin
    if (rst_i) settings_o <= glue_regs::RESET;
    else if (take_i) settings_o <= written_q;
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      written_q <= glue_regs::RESET;
    end else if (write_i) begin
      for (int word = 0; word < glue_regs::WORDS; word++) begin
        if (address_i == word[5:0]) written_q[word*16+:16] <= data_i;
      end
    end
  end
endmodule

`default_nettype wire
