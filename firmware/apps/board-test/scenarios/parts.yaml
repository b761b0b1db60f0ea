# Each part of the board, as the program reports or drives it.
format: 1
name: The board test works every part
firmware: board-test

steps:
  - case: The keypad and the potentiometer are read
  - wait_for: board-test ready
  - set: {pot: 30%}
  - press: 7
  - send: $status\r
  - wait: 20ms
  - expect:
      serial: [key 7, adc 307]

  - case: The LED blinks and the DAC ramps
  - expect:
      pins:
        RA0: {frequency: 1Hz}
        DACA: {frequency: 97.66Hz ± 0.1%}
      findings: none
    during: 3s

budgets:
  TIMER_2: {cycles: 200, overruns: 0, lost: 0}
  stack: 2KB
