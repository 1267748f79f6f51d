;; Sets a bit for each position at which three probes pass: the Teddy filter. See kernel.ts for the layout of memory.
;; A probe is nine words: two tables of 16 bytes, and an offset in units. The tables give a set of buckets for the
;; lower and the upper half of a byte, and a position passes if one bucket is in all six.
;; The word after the probes is a length, up to 32: a bit stays only if it begins that many in a row.
(module
  (memory (export "m") 1)
  (func (export "f") (param $units i32)
    (local $at i32) (local $out i32) (local $first i32) (local $second i32) (local $third i32)
    (local $unit v128) (local $half v128) (local $low v128) (local $high v128)
    (local $lower0 v128) (local $upper0 v128) (local $lower1 v128) (local $upper1 v128)
    (local $lower2 v128) (local $upper2 v128) (local $bits i64)

    ;; Each unit becomes a byte, in place. ASCII stays as it is; any other keeps seven bits and gets the eighth.
    (local.set $low (i16x8.splat (i32.const 255)))
    (local.set $high (i16x8.splat (i32.const 128)))
    (loop $fold
      (v128.store offset=4096 (local.get $at)
        (i8x16.narrow_i16x8_u
          (i16x8.min_u
            (local.tee $unit (v128.load offset=4096 (local.tee $first (i32.shl (local.get $at) (i32.const 1)))))
            (v128.or (v128.and (local.get $unit) (local.get $low)) (local.get $high)))
          (i16x8.min_u
            (local.tee $unit (v128.load offset=4112 (local.get $first)))
            (v128.or (v128.and (local.get $unit) (local.get $low)) (local.get $high)))))
      (br_if $fold (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $units))))

    (local.set $half (i8x16.splat (i32.const 15)))
    (local.set $lower0 (v128.load (i32.const 0)))
    (local.set $upper0 (v128.load (i32.const 16)))
    (local.set $first (i32.load (i32.const 32)))
    (local.set $lower1 (v128.load (i32.const 36)))
    (local.set $upper1 (v128.load (i32.const 52)))
    (local.set $second (i32.load (i32.const 68)))
    (local.set $lower2 (v128.load (i32.const 72)))
    (local.set $upper2 (v128.load (i32.const 88)))
    (local.set $third (i32.load (i32.const 104)))
    (local.set $at (i32.const 0))
    (loop $probe
      (local.get $out)
      (local.set $unit (v128.load offset=4096 (i32.add (local.get $at) (local.get $first))))
      (i8x16.swizzle (local.get $lower0) (v128.and (local.get $unit) (local.get $half)))
      (i8x16.swizzle (local.get $upper0) (v128.and (i16x8.shr_u (local.get $unit) (i32.const 4)) (local.get $half)))
      (v128.and)
      (local.set $unit (v128.load offset=4096 (i32.add (local.get $at) (local.get $second))))
      (i8x16.swizzle (local.get $lower1) (v128.and (local.get $unit) (local.get $half)))
      (i8x16.swizzle (local.get $upper1) (v128.and (i16x8.shr_u (local.get $unit) (i32.const 4)) (local.get $half)))
      (v128.and)
      (v128.and)
      (local.set $unit (v128.load offset=4096 (i32.add (local.get $at) (local.get $third))))
      (i8x16.swizzle (local.get $lower2) (v128.and (local.get $unit) (local.get $half)))
      (i8x16.swizzle (local.get $upper2) (v128.and (i16x8.shr_u (local.get $unit) (i32.const 4)) (local.get $half)))
      (v128.and)
      (v128.and)
      (i32.xor (i8x16.bitmask (i8x16.eq (i8x16.splat (i32.const 0)))) (i32.const -1))
      (i32.store16 offset=256)
      (local.set $out (i32.add (local.get $out) (i32.const 2)))
      (br_if $probe (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $units))))

    ;; Each pass takes off half of what is left of the length, by and-ing the bits with themselves that far on.
    (local.set $first (i32.load (i32.const 108)))
    (loop $pass
      (br_if 1 (i32.eqz (local.tee $second (i32.shr_u (local.get $first) (i32.const 1)))))
      (local.set $first (i32.sub (local.get $first) (local.get $second)))
      (local.set $at (i32.const 0))
      (loop $word
        (i64.store32 offset=256 (local.get $at)
          (i64.and
            (local.tee $bits (i64.load offset=256 (local.get $at)))
            (i64.shr_u (local.get $bits) (i64.extend_i32_u (local.get $second)))))
        (br_if $word (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 4))) (local.get $out))))
      (br $pass))))
