// GP1 to GP8: their protocols and toggles, and the look-up tables of their pairs.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_gp (
    input  wire                     cli_i,
    input  wire                     tick_i,
    input  wire                     first_of_field_i,
    input  wire                     first_of_run_i,
    input  wire  [            13:0] pixel_i,
    input  wire  [            12:0] line_i,
    input  wire  [             2:0] place_i,
    input  wire  [            13:0] primary_i,
    input  wire  [            13:0] secondary_i,
    input  wire  [             7:0] triggered_i,
    input  wire  [ad9920a_words::REGS_BITS-1:0] regs_i,
    output logic [             7:0] gp_o
);
  localparam logic [2:0] MANUAL = 1, MODE_COUNTER = 4, PRIMARY = 5, SECONDARY = 6, KEEP_ON = 7;

  wire unused = &regs_i;
  wire [23:0] protocols = regs_i[ad9920a_regs::GP1_PROTOCOL_AT+:24];

  logic [7:0] states_q = '0, states_d;

  always @* begin : toggling
    logic [2:0] protocol;
    logic [13:0] field, toggle_field;
    logic counted, has_first_field, flips;
    integer at;
    {protocol, field, toggle_field, counted, has_first_field, flips, at, states_d} = '0;
    if (protocols != 0) begin
      for (integer gp = 0; gp < 8; gp++) begin
        protocol = protocols[3*gp+:3];
        counted = protocol == PRIMARY || protocol == SECONDARY;
        if (counted || protocol == MANUAL || protocol == MODE_COUNTER) begin
          if (counted) field = protocol == PRIMARY ? primary_i : secondary_i;
          else field = protocol == MANUAL ? 14'(triggered_i[gp]) : 14'(place_i) + 1'b1;
          {has_first_field, flips} = '0;
          for (integer toggle = 0; toggle < 4; toggle++) begin
            at = ad9920a_regs::GP1_TOG1_FIELD_AT + 6 * 28 * gp;
            toggle_field = 14'(regs_i[at+ad9920a_words::half(3*toggle)+:13]);
            has_first_field = has_first_field || toggle_field == 1;
            flips = flips ^ (toggle_field == field && regs_i[at+ad9920a_words::half(3*toggle+1)+:13] == line_i
                             && 14'(regs_i[at+ad9920a_words::half(3*toggle+2)+:13]) == pixel_i);
          end
          if (counted && !has_first_field) field = '0;
          states_d[gp] = (states_q[gp] && !first_of_run_i && !(first_of_field_i && field <= 1)) ^ (flips && field != 0);
        end else begin
          states_d[gp] = protocol == KEEP_ON;
        end
      end
    end
  end

  always_ff @(posedge cli_i) if (tick_i) states_q <= states_d;

  wire [7:0] signals = regs_i[ad9920a_regs::GP_POL_AT+:8] ^ states_d;
  wire [7:0] use_table = regs_i[ad9920a_regs::GP_USE_LUT_AT+:8];
  wire [15:0] tables = regs_i[ad9920a_regs::GP12_LUT_AT+:16];

  always @* begin
    gp_o = signals;
    if (use_table != 0) begin
      for (integer gp = 0; gp < 8; gp++) if (use_table[gp]) gp_o[gp] = tables[{2'(gp/2), signals[gp/2*2+:2]}];
    end
  end
endmodule

`default_nettype wire
