# The step responses of the helicopter's controller. To judge a program of your own, copy this file
# and change the commands that it sends.
format: 1
name: The helicopter holds its angle
firmware: helicopter
board: helicopter

steps:
  - case: It lifts the arm to 60 degrees
  - expect:
      readings:
        arm.angle: {target: 60, band: 2, overshoot: at most 5%, settling: at most 2.5s}
    during: 3s

  - case: It steps up to level
  - send: $angle 90\r
  - expect:
      readings:
        arm.angle:
          target: 90
          band: 2
          rise: at most 400ms
          overshoot: at most 20%
          settling: at most 2s
    during: 3s

  - case: It recovers when a weight is hung on the arm
  - set: {arm.load: 2g}
  - expect:
      readings:
        arm.angle: {min: at least 80, target: 90, band: 2, settling: at most 1.5s}
      findings: none
    during: 2s
