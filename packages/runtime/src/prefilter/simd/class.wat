;; Sets a bit for each unit that may be in one set. See kernel.ts for the layout of memory.
;; A unit becomes a byte, as in sets.wat. The probe is two tables of 16 bytes, for the bytes below 128 and for the rest.
;; The lower half of a byte chooses an entry, and the upper half one of that entry's bits.
(module
  (memory (export "m") 1)
  (func (export "f") (param $units i32)
    (local $at i32) (local $out i32) (local $unit v128) (local $low v128) (local $high v128)
    (local $ascii v128) (local $rest v128) (local $index v128) (local $top v128) (local $half v128) (local $powers v128)

    (local.set $low (i16x8.splat (i32.const 255)))
    (local.set $high (i16x8.splat (i32.const 128)))
    (local.set $ascii (v128.load (i32.const 0)))
    (local.set $rest (v128.load (i32.const 16)))
    (local.set $index (i8x16.splat (i32.const 0x8f)))
    (local.set $top (i8x16.splat (i32.const 0x80)))
    (local.set $half (i8x16.splat (i32.const 15)))
    (local.set $powers (i64x2.splat (i64.const 0x8040201008040201)))
    (loop $probe
      (local.set $unit
        (i8x16.narrow_i16x8_u
          (i16x8.min_u
            (local.tee $unit (v128.load offset=4096 (local.get $at)))
            (v128.or (v128.and (local.get $unit) (local.get $low)) (local.get $high)))
          (i16x8.min_u
            (local.tee $unit (v128.load offset=4112 (local.get $at)))
            (v128.or (v128.and (local.get $unit) (local.get $low)) (local.get $high)))))
      (i32.store16 offset=256 (local.get $out)
        (i8x16.bitmask
          (i8x16.ne
            (i8x16.splat (i32.const 0))
            (v128.and
              ;; An index with its top bit set gives 0, so only one of the two tables answers.
              (v128.or
                (i8x16.swizzle (local.get $ascii) (v128.and (local.get $unit) (local.get $index)))
                (i8x16.swizzle
                  (local.get $rest)
                  (v128.and (v128.xor (local.get $unit) (local.get $top)) (local.get $index))))
              (i8x16.swizzle
                (local.get $powers)
                (v128.and (i16x8.shr_u (local.get $unit) (i32.const 4)) (local.get $half)))))))
      (local.set $at (i32.add (local.get $at) (i32.const 32)))
      (br_if $probe
        (i32.lt_u (i32.shl (local.tee $out (i32.add (local.get $out) (i32.const 2))) (i32.const 3)) (local.get $units))))))
