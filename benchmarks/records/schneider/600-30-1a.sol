Route #1 (depot 2, vehicle truck): 10 375 20 595 584
Route #2 (depot 2, vehicle truck): 27 551 468 483
Route #3 (depot 2, vehicle truck): 37 150 186 496
Route #4 (depot 2, vehicle truck): 44 392 218 596
Route #5 (depot 2, vehicle truck): 51 98 357
Route #6 (depot 2, vehicle truck): 76 151 181 476
Route #7 (depot 2, vehicle truck): 92 559 239 438
Route #8 (depot 2, vehicle truck): 93 272 13 217 510
Route #9 (depot 2, vehicle truck): 113 447 135 332
Route #10 (depot 2, vehicle truck): 120 177 450 548 261
Route #11 (depot 2, vehicle truck): 167 209 439 532 300
Route #12 (depot 2, vehicle truck): 188 388 538 274 386
Route #13 (depot 2, vehicle truck): 283 74 511 66 142
Route #14 (depot 2, vehicle truck): 294 434 339 484
Route #15 (depot 2, vehicle truck): 307 500 317 49 583
Route #16 (depot 2, vehicle truck): 320 335 383 47
Route #17 (depot 2, vehicle truck): 341 250 311 417
Route #18 (depot 2, vehicle truck): 370 180 590 104 419
Route #19 (depot 2, vehicle truck): 390 221 75 573
Route #20 (depot 2, vehicle truck): 395 513 223 102 11
Route #21 (depot 2, vehicle truck): 400 457 325 77
Route #22 (depot 2, vehicle truck): 407 96 38 18 146
Route #23 (depot 2, vehicle truck): 410 205 110 319 361
Route #24 (depot 2, vehicle truck): 452 568 408 265
Route #25 (depot 2, vehicle truck): 463 285 262 326 535
Route #26 (depot 2, vehicle truck): 567 54 128 333
Route #27 (depot 2, vehicle truck): 581 426 87 382
Route #28 (depot 3, vehicle truck): 9 211 30 100
Route #29 (depot 3, vehicle truck): 19 572 35 68 360
Route #30 (depot 3, vehicle truck): 33 580 451
Route #31 (depot 3, vehicle truck): 48 213 53 207 328
Route #32 (depot 3, vehicle truck): 80 210 412 136
Route #33 (depot 3, vehicle truck): 82 251 331 88 43
Route #34 (depot 3, vehicle truck): 123 574 570 304
Route #35 (depot 3, vehicle truck): 126 175 422 356
Route #36 (depot 3, vehicle truck): 159 247 582 509
Route #37 (depot 3, vehicle truck): 183 479 594 172 528
Route #38 (depot 3, vehicle truck): 212 305 313 503 398
Route #39 (depot 3, vehicle truck): 225 461 506 571 481
Route #40 (depot 3, vehicle truck): 253 246 196 466 280
Route #41 (depot 3, vehicle truck): 255 176 40 86
Route #42 (depot 3, vehicle truck): 288 436 1 114
Route #43 (depot 3, vehicle truck): 329 494 599 121 514
Route #44 (depot 3, vehicle truck): 330 3 133 471
Route #45 (depot 3, vehicle truck): 399 486 405 90
Route #46 (depot 3, vehicle truck): 406 278 199 291
Route #47 (depot 3, vehicle truck): 414 103 366 593
Route #48 (depot 3, vehicle truck): 423 190 499 220
Route #49 (depot 3, vehicle truck): 437 359 588 52
Route #50 (depot 3, vehicle truck): 444 162 147 185 194
Route #51 (depot 3, vehicle truck): 462 62 17 448
Route #52 (depot 3, vehicle truck): 487 544 270 297
Route #53 (depot 3, vehicle truck): 488 504 428 318 234
Route #54 (depot 3, vehicle truck): 536 117 473 50
Route #55 (depot 3, vehicle truck): 554 130 418 534
Route #56 (depot 3, vehicle truck): 558 32 106 119 122
Route #57 (depot 3, vehicle truck): 600 254 138 46
Route #58 (depot 6, vehicle truck): 60 192 115 384
Route #59 (depot 6, vehicle truck): 63 168 97 241
Route #60 (depot 6, vehicle truck): 70 56 228 295
Route #61 (depot 6, vehicle truck): 111 561 520 478 549
Route #62 (depot 6, vehicle truck): 112 349 402 260 531
Route #63 (depot 6, vehicle truck): 202 363 453 526
Route #64 (depot 6, vehicle truck): 242 579 224 411 501
Route #65 (depot 6, vehicle truck): 243 118 101 197
Route #66 (depot 6, vehicle truck): 249 284 369 427 379
Route #67 (depot 6, vehicle truck): 267 109 327 364
Route #68 (depot 6, vehicle truck): 268 435 45 41 232
Route #69 (depot 6, vehicle truck): 314 577 546 425
Route #70 (depot 6, vehicle truck): 321 237 475 14
Route #71 (depot 6, vehicle truck): 385 164 277 472 287
Route #72 (depot 6, vehicle truck): 389 171 72 36 338
Route #73 (depot 6, vehicle truck): 396 346 222 271 157
Route #74 (depot 6, vehicle truck): 429 322 371 195
Route #75 (depot 6, vehicle truck): 440 387 380 281 562
Route #76 (depot 6, vehicle truck): 498 342 516 397
Route #77 (depot 6, vehicle truck): 515 7 430 480 24
Route #78 (depot 6, vehicle truck): 521 227 351 557
Route #79 (depot 6, vehicle truck): 529 537 208 154
Route #80 (depot 6, vehicle truck): 541 134 84 230
Route #81 (depot 6, vehicle truck): 550 540 289 108 57
Route #82 (depot 6, vehicle truck): 566 245 214 373
Route #83 (depot 26, vehicle truck): 2 5 129 492
Route #84 (depot 26, vehicle truck): 26 169 198 519 170
Route #85 (depot 26, vehicle truck): 29 259 352 401
Route #86 (depot 26, vehicle truck): 34 368 458 137
Route #87 (depot 26, vehicle truck): 59 523 16 355
Route #88 (depot 26, vehicle truck): 67 166 193 591
Route #89 (depot 26, vehicle truck): 89 173 413
Route #90 (depot 26, vehicle truck): 99 518 592 576 497
Route #91 (depot 26, vehicle truck): 127 8 431 404 312
Route #92 (depot 26, vehicle truck): 132 445 290 22
Route #93 (depot 26, vehicle truck): 141 372 301 302 424
Route #94 (depot 26, vehicle truck): 148 575 155 233
Route #95 (depot 26, vehicle truck): 153 144 507 433 23
Route #96 (depot 26, vehicle truck): 158 545 587 131 266
Route #97 (depot 26, vehicle truck): 165 524 229 263
Route #98 (depot 26, vehicle truck): 187 340 58 522
Route #99 (depot 26, vehicle truck): 191 409 512 381
Route #100 (depot 26, vehicle truck): 231 552 491 81
Route #101 (depot 26, vehicle truck): 292 543 42 257 184
Route #102 (depot 26, vehicle truck): 374 116 303 28
Route #103 (depot 26, vehicle truck): 376 178 586 365 421
Route #104 (depot 26, vehicle truck): 416 316 69 73 276
Route #105 (depot 26, vehicle truck): 446 308 124 296
Route #106 (depot 26, vehicle truck): 485 203 336 219 391
Route #107 (depot 26, vehicle truck): 527 459 216 334 403
Route #108 (depot 26, vehicle truck): 598 143 517 525
Route #109 (depot 28, vehicle truck): 6 344 293 415
Route #110 (depot 28, vehicle truck): 12 244 530 343 560
Route #111 (depot 28, vehicle truck): 21 456 275 310 189
Route #112 (depot 28, vehicle truck): 25 139 79 477
Route #113 (depot 28, vehicle truck): 78 15 565 160
Route #114 (depot 28, vehicle truck): 83 350 61 94 256
Route #115 (depot 28, vehicle truck): 91 206 569 432
Route #116 (depot 28, vehicle truck): 107 553 493 345
Route #117 (depot 28, vehicle truck): 145 420 508 465 542
Route #118 (depot 28, vehicle truck): 174 248 156 315
Route #119 (depot 28, vehicle truck): 201 215 286 441
Route #120 (depot 28, vehicle truck): 204 4 323 258
Route #121 (depot 28, vehicle truck): 264 252 585 152
Route #122 (depot 28, vehicle truck): 282 273 306 39 95 279
Route #123 (depot 28, vehicle truck): 298 555 125 589 547
Route #124 (depot 28, vehicle truck): 309 105 460 182 299
Route #125 (depot 28, vehicle truck): 324 367 449 226 161
Route #126 (depot 28, vehicle truck): 347 377 179 393 502
Route #127 (depot 28, vehicle truck): 348 163 556 337
Route #128 (depot 28, vehicle truck): 354 55 64 442
Route #129 (depot 28, vehicle truck): 362 31 65 240
Route #130 (depot 28, vehicle truck): 454 140 85 235 236
Route #131 (depot 28, vehicle truck): 464 71 394 378 469
Route #132 (depot 28, vehicle truck): 482 149 578 597
Route #133 (depot 28, vehicle truck): 495 455 539 443 238
Route #134 (depot 28, vehicle truck): 505 474 353 200 563
Route #135 (depot 28, vehicle truck): 533 358 490 489
Route #136 (depot 28, vehicle truck): 564 269 467 470
Cost 2194309.0000
