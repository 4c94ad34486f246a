// The serial port: 12 address bits, then 28-bit words to successive addresses.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_serial (
    input  wire        sl_i,
    input  wire        sck_i,
    input  wire        sdata_i,
    output wire        write_o,    // the coming rise of SCK completes a word
    output wire [11:0] address_o,
    output wire [27:0] word_o
);
  wire [26:0] bits;
  wire [ 5:0] count;

  serial_shifter #(.WIDTH(27), .LAST_COUNT(39), .NEXT_COUNT(12)) shifter (
      .select_n_i(sl_i), .clock_i(sck_i), .data_i(sdata_i), .bits_o(bits), .count_o(count)
  );

  logic [11:0] address_q = '0;

  always_ff @(posedge sck_i) begin
    if (write_o) address_q <= address_q + 1'b1;
    else if (count == 11) address_q <= word_o[27:16];
  end

  assign write_o = !sl_i && count == 39;
  assign address_o = address_q;
  assign word_o = {sdata_i, bits};
endmodule

`default_nettype wire
