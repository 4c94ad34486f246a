// The primary or the secondary field counter.
`timescale 1ps / 1ps
`default_nettype none

module ad9920a_field_counter (
    input  wire        cli_i,
    input  wire        tick_i,
    input  wire        first_of_field_i,
    input  wire        first_of_run_i,
    input  wire        command_i,         // this field's start takes action_i
    input  wire [ 2:0] action_i,
    input  wire [12:0] max_i,
    input  wire [12:0] delay_i,
    input  wire        skip_i,
    input  wire [13:0] first_read_i,      // where a manual read starts
    output wire [13:0] count_o,           // 0 when idle
    output wire        exposing_o         // a manual exposure
);
  localparam logic [2:0] IDLE = 0, ONCE = 1, REPEAT = 2, DELAYED = 3, DELAYED_REPEAT = 4, EXPOSE = 5, READ = 6;

  logic [2:0] action_q = '0, action_d;
  logic [13:0] count_q = '0, count_d;
  logic [12:0] wait_q = '0, wait_d;

  always @* begin
    {action_d, count_d, wait_d} = {action_q, count_q, wait_q};
    if (first_of_field_i) begin
      if (first_of_run_i) {count_d, wait_d} = '0;
      if (command_i) {action_d, wait_d} = {action_i, 13'd0};
      if (command_i && action_i != IDLE) begin
        case (action_i)
          ONCE, REPEAT, EXPOSE: count_d = 14'd1;
          DELAYED, DELAYED_REPEAT: {count_d, wait_d} = {14'(delay_i == 0), delay_i};
          READ: count_d = first_read_i;
          default: count_d = '0;
        endcase
      end else if (wait_d != 0) begin
        count_d = 14'(wait_d == 1);
        wait_d  = wait_d - 1'b1;
      end else if (count_d != 0 && action_d != EXPOSE) begin
        if (count_d < 14'(max_i)) count_d = count_d + 1'b1;
        else if (action_d == DELAYED_REPEAT && !skip_i) {count_d, wait_d} = {14'(delay_i == 0), delay_i};
        else count_d = 14'(action_d == REPEAT || action_d == DELAYED_REPEAT);
      end
    end
  end

  always_ff @(posedge cli_i) begin
    if (tick_i) begin
      action_q <= action_d;
      count_q  <= count_d;
      wait_q   <= wait_d;
    end
  end

  assign count_o = count_d;
  assign exposing_o = action_d == EXPOSE;
endmodule

`default_nettype wire
