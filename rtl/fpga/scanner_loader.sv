// Writes the LM9822's registers 0 to 7 after reset. See docs/reference/scanner-board.md.
`timescale 1ps / 1ps
`default_nettype none

module scanner_loader (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire [63:0] registers_i,
    output wire        loaded_o,
    output wire        sen_o,
    output wire        sclk_o,
    output wire        sdi_o,
    input  wire        sdo_i
);
  // The words that the serial master has taken. It stops at 8.
  logic [3:0] sent_q;
  logic loaded_q;
  wire ready, unused_enable;
  wire [15:0] unused_received;

  always_ff @(posedge clk_i) begin
    if (rst_i) {sent_q, loaded_q} <= '0;
    else if (ready && sent_q[3]) loaded_q <= 1'b1;
    else if (ready) sent_q <= sent_q + 1'b1;
  end

  // SCLK has a period of 4 MCLK, and SEN is high for longer than that between words.
  glue_serial #(
      .QUARTER(2)
  ) serial (
      .clk(clk_i),
      .rst(rst_i),
      .valid(!sent_q[3]),
      .ready,
      .word({29'd0, sent_q[2:0], registers_i[8*sent_q[2:0]+:8]}),
      .length(6'd13),
      .msb_first(1'b1),
      .keep(1'b0),
      .turn(1'b0),
      .received(unused_received),
      .sl(sen_o),
      .sck(sclk_o),
      .sdo(sdi_o),
      .sdo_enable(unused_enable),
      .sdi(sdo_i)
  );

  assign loaded_o = loaded_q;
endmodule

`default_nettype wire
