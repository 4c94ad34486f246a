// Moves one row of a KAI-2020 down and starts to shift it out. The clock is 80 MHz.
module line_transfer (
    input  wire       clk,
    input  wire [7:0] h_delay,  // Clocks from the end of the V pulse to the start of H.
    output reg        ccd_v1 = 1,
    output reg  [1:0] ccd_v2 = 0,
    output reg        ccd_h1 = 1,
    output reg        ccd_h2 = 0
);
  localparam [9:0] V_START = 160, V_END = 280;
  reg [9:0] count = 0;

  always @(posedge clk) begin
    if (count != 1023) count <= count + 1;
    if (count == V_START) {ccd_v1, ccd_v2} <= {1'b0, 2'd1};
    if (count == V_END) {ccd_v1, ccd_v2} <= {1'b1, 2'd0};
    if (count >= V_END + {2'b0, h_delay}) {ccd_h1, ccd_h2} <= {ccd_h2, ccd_h1};
  end
endmodule
