// A generic three-colour line sensor, CCD or CIS, over a page. It is no real part. See docs/reference/scanner-board.md.
`timescale 1ps / 1ps
`default_nettype none

module scanner_lm9822_sensor #(
    parameter integer BLACK_PIXELS  = 18,
    parameter integer ACTIVE_PIXELS = 2700
) (
    input  wire               cis,
    input  wire               sh,
    input  wire               rs,
    input  wire               phi,
    input  wire               step,
    output wire signed [31:0] os_r,
    output wire signed [31:0] os_g,
    output wire signed [31:0] os_b
);
  localparam integer WHITE_UV = 999_839, SATURATION_UV = 2_000_000;
  localparam integer CIS_DARK_UV = 1_000_000, CCD_REFERENCE_UV = 6_000_000, FEEDTHROUGH_UV = 300_000;
  localparam integer DELAY_PS = 10_000;

  // The page is a 16-bit PPM file, named by +scene=FILE, and is read a row at a time.
  integer file, columns, rows, first_byte;

  initial begin : open_page
    string path;
    if (!$value$plusargs("scene=%s", path)) $fatal(1, "The line sensor needs +scene=FILE");
    file = $fopen(path, "rb");
    if (file == 0) $fatal(1, "Cannot open the scene %0s", path);
    if ($fscanf(file, "P6 %d %d 65535", columns, rows) != 2 || $fgetc(file) != 10 || columns > ACTIVE_PIXELS)
      $fatal(1, "The scene %0s is not a 16-bit PPM of at most %0d columns", path, ACTIVE_PIXELS);
    first_byte = $ftell(file);
  end

  integer row_q = 0;

  // Levels at time 0 are not edges.
  always @(posedge step) row_q <= step === 1'b1 && $time != 0 ? (row_q + 1) % rows : row_q;

  logic [47:0] line[0:ACTIVE_PIXELS-1];
  logic sh_q = 1'b0, rs_q = 1'b0, phi_q = 1'b0;
  // The column that the next PHI brings out. It stops past the end, where it also starts.
  integer column_q = ACTIVE_PIXELS;
  // What a reset leaves behind differs each time, as kTC noise does: 0 to 16 mV, from the top of this sum.
  logic [15:0] noise_q = '0;
  logic [95:0] signals_q = '0;

  function automatic logic [31:0] collect(input logic [31:0] held_uv, input logic [15:0] light);
    logic [31:0] sum_uv;
    sum_uv  = (cis ? 32'd0 : held_uv) + 32'((64'(light) * 64'(WHITE_UV) + 64'd32767) / 64'd65535);
    collect = sum_uv > SATURATION_UV ? SATURATION_UV : sum_uv;
  endfunction

  // Some simulators give the pins their first values before the process below waits for them.
  logic started_q = 1'b0;
`ifndef VERILATOR
  initial started_q <= 1'b1;
`endif

  always @(sh or rs or phi or started_q) begin : clocks
    logic [47:0] light;
    {sh_q, rs_q, phi_q} <= {sh === 1'b1, rs === 1'b1, phi === 1'b1};
    if (phi && !phi_q && $time != 0) begin
      light = column_q >= 0 && column_q < columns ? line[column_q] : '0;
      signals_q <= {collect(signals_q[64+:32], light[32+:16]), collect(signals_q[32+:32], light[16+:16]),
                    collect(signals_q[0+:32], light[0+:16])};
      column_q <= column_q < ACTIVE_PIXELS ? column_q + 1 : column_q;
    end
    if (rs && !cis) signals_q <= '0;
    if (rs && !rs_q && $time != 0) noise_q <= noise_q + 16'd40503;
    if (sh && !sh_q && $time != 0) begin
      column_q <= -BLACK_PIXELS;
      if ($fseek(file, first_byte + 6 * columns * row_q, 0) != 0 || $fread(line, file, 0, columns) != 6 * columns)
        $fatal(1, "The scene is cut off in row %0d", row_q);
    end
  end

  wire [31:0] top_uv = CCD_REFERENCE_UV + (rs_q ? FEEDTHROUGH_UV : {18'd0, noise_q[15:2]});
  wire [95:0] levels = cis ? signals_q + {3{CIS_DARK_UV}} : {3{top_uv}} - signals_q;

  transport_delay #(.WIDTH(96), .DELAY_PS(DELAY_PS)) outputs (.data_i(levels), .data_o({os_r, os_g, os_b}));
endmodule

`default_nettype wire
