Route #1 (depot 1, vehicle truck): 43 273 712 344 71 486 515 280 608
Route #2 (depot 1, vehicle truck): 96 474 142 616 176 19 403
Route #3 (depot 1, vehicle truck): 107 496 343 16 738 621
Route #4 (depot 1, vehicle truck): 119 504 679 385 173 392 572
Route #5 (depot 1, vehicle truck): 125 160 599 60 459 4 540
Route #6 (depot 1, vehicle truck): 275 15 360 380 450 541
Route #7 (depot 1, vehicle truck): 348 92 631 785 604 509
Route #8 (depot 1, vehicle truck): 349 6 316 797 82 693 426 80 594
Route #9 (depot 1, vehicle truck): 609 629 246 576 480 276 211
Route #10 (depot 1, vehicle truck): 642 792 707 533 753 539 461
Route #11 (depot 1, vehicle truck): 671 719 101 618
Route #12 (depot 2, vehicle truck): 94 765 702 368 208
Route #13 (depot 2, vehicle truck): 102 689 178 263 499 412 183
Route #14 (depot 2, vehicle truck): 106 336 346 371 602 716
Route #15 (depot 2, vehicle truck): 306 487 323 723 359 668
Route #16 (depot 2, vehicle truck): 760 617 7 139 648 156
Route #17 (depot 4, vehicle truck): 120 84 168 658 724 449 400 446 528 687 746 293 88
Route #18 (depot 4, vehicle truck): 393 226 72 437 301 212 213
Route #19 (depot 4, vehicle truck): 532 781 20 490 56 300 587 734
Route #20 (depot 4, vehicle truck): 573 331 683 740 163
Route #21 (depot 4, vehicle truck): 688 623 596 501 465
Route #22 (depot 4, vehicle truck): 776 234 564 727 555 454 777
Route #23 (depot 4, vehicle truck): 788 663 277 784 402
Route #24 (depot 5, vehicle truck): 37 29 110 40 75
Route #25 (depot 5, vehicle truck): 140 377 584 644 45
Route #26 (depot 5, vehicle truck): 175 772 721 3 590 725
Route #27 (depot 5, vehicle truck): 286 411 798 656 374 562
Route #28 (depot 5, vehicle truck): 383 239 135 381 57
Route #29 (depot 5, vehicle truck): 398 514 598 768 388 774 424 757 414
Route #30 (depot 5, vehicle truck): 472 254 73 633
Route #31 (depot 5, vehicle truck): 652 537 354 620 347 456 743 498 489
Route #32 (depot 7, vehicle truck): 86 345 610 613 283 78
Route #33 (depot 7, vehicle truck): 150 612 557 526 531 651 220 90
Route #34 (depot 7, vehicle truck): 363 124 242 36 144 722 264
Route #35 (depot 7, vehicle truck): 606 209 136 307 197 116 337
Route #36 (depot 8, vehicle truck): 8 771 341 364
Route #37 (depot 8, vehicle truck): 328 244 627 762 229 386 553 525 745
Route #38 (depot 8, vehicle truck): 505 27 224 127 89 138
Route #39 (depot 8, vehicle truck): 637 159 210 415 744 148
Route #40 (depot 8, vehicle truck): 750 21 518 546 285 153
Route #41 (depot 11, vehicle truck): 200 669 732 649 731 274
Route #42 (depot 11, vehicle truck): 299 250 646 335 748 228 313
Route #43 (depot 11, vehicle truck): 311 63 619 634 580 453
Route #44 (depot 11, vehicle truck): 443 376 180 9 23 585
Route #45 (depot 11, vehicle truck): 463 680 583 362 475 682 137
Route #46 (depot 11, vehicle truck): 556 222 115 48
Route #47 (depot 11, vehicle truck): 625 645 770 749 408 735 326 667 624
Route #48 (depot 11, vehicle truck): 660 123 373 77 287 720
Route #49 (depot 11, vehicle truck): 710 147 696 317 155 791
Route #50 (depot 12, vehicle truck): 22 327 673 338 493 615 647
Route #51 (depot 12, vehicle truck): 342 35 529 638 404
Route #52 (depot 12, vehicle truck): 595 98 384 181 357
Route #53 (depot 12, vehicle truck): 611 14 143 158 502 786 686 248 251
Route #54 (depot 12, vehicle truck): 661 126 190 593 742 579 495 586
Route #55 (depot 12, vehicle truck): 692 476 366 33
Route #56 (depot 15, vehicle truck): 133 438 390 221 69 697
Route #57 (depot 15, vehicle truck): 189 25 53 709 650 192
Route #58 (depot 15, vehicle truck): 231 715 339 334 97 46
Route #59 (depot 15, vehicle truck): 256 161 325 216 527 677 399 171
Route #60 (depot 15, vehicle truck): 315 796 659 592 44 769
Route #61 (depot 15, vehicle truck): 482 134 512 675 372 469 322
Route #62 (depot 15, vehicle truck): 513 358 485 302 444
Route #63 (depot 15, vehicle truck): 534 755 737 261 558 319 657
Route #64 (depot 15, vehicle truck): 691 42 775 466 478 52 565 662
Route #65 (depot 15, vehicle truck): 766 391 523 507 85 726 605
Route #66 (depot 16, vehicle truck): 154 253 451 468 551 259 271 304
Route #67 (depot 16, vehicle truck): 243 401 340 789 265
Route #68 (depot 16, vehicle truck): 292 535 387 236 169
Route #69 (depot 16, vehicle truck): 389 64 196 575 522
Route #70 (depot 16, vehicle truck): 447 38 369 783 503 733 741
Route #71 (depot 16, vehicle truck): 597 198 103 396 730 481 764 194
Route #72 (depot 16, vehicle truck): 751 440 5 626 235 91
Route #73 (depot 17, vehicle truck): 31 258 225 410 561 452 432 521
Route #74 (depot 17, vehicle truck): 164 330 425 477 603
Route #75 (depot 17, vehicle truck): 165 109 66 205 435 186
Route #76 (depot 17, vehicle truck): 418 111 129 268 204 653 591
Route #77 (depot 17, vehicle truck): 607 473 218 516 395 114
Route #78 (depot 17, vehicle truck): 690 291 314 132 460 282
Route #79 (depot 20, vehicle truck): 284 457 356 588 684 249 416
Route #80 (depot 20, vehicle truck): 353 747 554 174 170 419 695 237 310
Route #81 (depot 20, vehicle truck): 379 318 65 640 793 567 79 739
Route #82 (depot 20, vehicle truck): 470 206 151 708 441 483
Route #83 (depot 20, vehicle truck): 471 294 654 436 467 290 464 448
Route #84 (depot 20, vehicle truck): 497 434 58 18 202 47
Route #85 (depot 20, vehicle truck): 601 536 570 484 121 628 643
Route #86 (depot 20, vehicle truck): 630 93 361 545 241 542
Route #87 (depot 20, vehicle truck): 717 193 759 288 752
Route #88 (depot 21, vehicle truck): 10 131 614 320 130 500 17
Route #89 (depot 21, vehicle truck): 13 105 217 332 281 303
Route #90 (depot 21, vehicle truck): 100 279 439 230 429 559
Route #91 (depot 21, vehicle truck): 405 552 308 790 262
Route #92 (depot 21, vehicle truck): 506 431 166 297 104
Route #93 (depot 21, vehicle truck): 524 655 34 172 455 146 510
Route #94 (depot 21, vehicle truck): 636 569 519 578 1 30
Route #95 (depot 21, vehicle truck): 694 201 664 799 666 41
Route #96 (depot 23, vehicle truck): 81 260 704 185 778 543 219
Route #97 (depot 23, vehicle truck): 179 547 272 639 761 227
Route #98 (depot 23, vehicle truck): 329 351 55 462 678 157 26 122
Route #99 (depot 23, vehicle truck): 430 191 758 544 232 670 665 324 563 295 352 479
Route #100 (depot 23, vehicle truck): 577 428 269 600 39 622 50 87 442 492 560
Route #101 (depot 23, vehicle truck): 632 177 255 409 67 333
Route #102 (depot 23, vehicle truck): 711 270 62 233 433 95 382
Route #103 (depot 23, vehicle truck): 718 736 407 581 214 76 548 413
Route #104 (depot 24, vehicle truck): 68 195 549 703 199 24
Route #105 (depot 24, vehicle truck): 182 12 113 278
Route #106 (depot 24, vehicle truck): 305 312 149 685 257
Route #107 (depot 24, vehicle truck): 491 641 128 445 59 417
Route #108 (depot 24, vehicle truck): 538 782 701 51 423 108 141 530
Route #109 (depot 24, vehicle truck): 699 54 566 367
Route #110 (depot 24, vehicle truck): 787 2 203 779 728 397 676 422
Route #111 (depot 24, vehicle truck): 794 152 309 488 773
Route #112 (depot 25, vehicle truck): 83 674 713
Route #113 (depot 25, vehicle truck): 184 167 118 767 112 215 370
Route #114 (depot 25, vehicle truck): 187 145 763 355 298 420 223
Route #115 (depot 25, vehicle truck): 238 188 289 70 162 494
Route #116 (depot 25, vehicle truck): 365 252 247 49 11 700
Route #117 (depot 25, vehicle truck): 508 117 756 568 706 458
Route #118 (depot 25, vehicle truck): 571 240 421 582 245 714
Route #119 (depot 25, vehicle truck): 589 517 698 296 32 795 350
Route #120 (depot 25, vehicle truck): 635 99 729 267 427 378
Route #121 (depot 25, vehicle truck): 672 780 266 321 520 705 28 74 511
Route #122 (depot 25, vehicle truck): 681 394 207 550
Route #123 (depot 25, vehicle truck): 800 406 61 375 754 574
Cost 606901.0000
